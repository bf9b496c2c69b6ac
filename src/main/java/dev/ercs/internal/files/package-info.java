/** Occurrence files in and out. Each format has a folder, and a line in {@link dev.ercs.internal.files.Formats}. */
@NullMarked
package dev.ercs.internal.files;

import org.jspecify.annotations.NullMarked;
