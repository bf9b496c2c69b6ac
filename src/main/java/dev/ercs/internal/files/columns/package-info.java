/** Finds the field that each column holds, and reads its cells. */
@NullMarked
package dev.ercs.internal.files.columns;

import org.jspecify.annotations.NullMarked;
