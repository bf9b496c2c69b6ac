/** CSV and other delimited text. */
@NullMarked
package dev.ercs.internal.files.csv;

import org.jspecify.annotations.NullMarked;
