/** The {@code ercs} command. */
@NullMarked
package dev.ercs.cli;

import org.jspecify.annotations.NullMarked;
