/** What scored files and reports share. Not part of the public API. */
@NullMarked
package dev.ercs.occurrence.io;

import org.jspecify.annotations.NullMarked;
