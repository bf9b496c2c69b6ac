/** Proves a rule set: both schemes are finite, so every case can be run. */
@NullMarked
package dev.ercs.internal.rulesets.sweep;

import org.jspecify.annotations.NullMarked;
