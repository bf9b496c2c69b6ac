/** Excel workbooks. */
@NullMarked
package dev.ercs.internal.files.xlsx;

import org.jspecify.annotations.NullMarked;
