package dev.ercs.cli;

import java.io.InputStream;
import java.io.PrintStream;

/**
 * The streams that a command talks through. Results go to {@code out}, and all else to {@code err}.
 *
 * @param terminal whether a person is watching {@code out}
 */
public record Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {}
