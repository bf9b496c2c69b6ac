/** Sections, tables and charts, and how they are written. A host of the library needs no template engine. */
@NullMarked
package dev.ercs.internal.render;

import org.jspecify.annotations.NullMarked;
