package dev.ercs.server;

import dev.ercs.internal.tables.bundle.RuleFiles;
import java.io.PrintStream;
import java.util.function.Supplier;

/**
 * What the command hands to the service.
 *
 * @param rules the rule set on disk, which a first start stores
 * @param operator takes what must be seen once and never logged
 */
public record Launch(Supplier<RuleFiles> rules, PrintStream operator) {}
