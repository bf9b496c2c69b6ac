/**
 * The public API. Start at {@link dev.ercs.RuleSet}.
 *
 * <p>Every type here is immutable and thread-safe, builders apart.
 */
@NullMarked
package dev.ercs;

import org.jspecify.annotations.NullMarked;
