/** Works out the encoding of a text file. */
@NullMarked
package dev.ercs.internal.files.text;

import org.jspecify.annotations.NullMarked;
