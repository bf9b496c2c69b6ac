/** Runs occurrences through KIE sessions. It carries codes in and results out, and decides nothing. */
@NullMarked
package dev.ercs.internal.engine;

import org.jspecify.annotations.NullMarked;
