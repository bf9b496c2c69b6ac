/** Writes self-contained HTML pages, with no template engine for a host of the library to carry. */
@NullMarked
package dev.ercs.html;

import org.jspecify.annotations.NullMarked;
