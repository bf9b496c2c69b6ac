/** Turns a checked rule set into a KIE base. */
@NullMarked
package dev.ercs.internal.engine.compiler;

import org.jspecify.annotations.NullMarked;
