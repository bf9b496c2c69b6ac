package dev.ercs.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share. {@code call} returns the exit status. */
abstract class Subcommand implements Callable<Integer> {
    static final int FINE = 0;
    static final int FAILED = 1;
    static final int UNUSABLE = 2;

    @Spec
    CommandSpec spec;

    Console console() {
        return ((Main) spec.root().userObject()).console();
    }
}
