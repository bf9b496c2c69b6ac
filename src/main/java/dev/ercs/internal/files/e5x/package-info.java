/** Reads ECCAIRS E5X as rows, and writes scores back into it. */
@NullMarked
package dev.ercs.internal.files.e5x;

import org.jspecify.annotations.NullMarked;
