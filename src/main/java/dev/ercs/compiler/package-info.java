/** Turns a checked rule set into a KIE base. */
@NullMarked
package dev.ercs.compiler;

import org.jspecify.annotations.NullMarked;
