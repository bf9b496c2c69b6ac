/** Runs occurrences through KIE sessions. It carries codes in and results out, and decides nothing. */
@NullMarked
package dev.ercs.engine;

import org.jspecify.annotations.NullMarked;
