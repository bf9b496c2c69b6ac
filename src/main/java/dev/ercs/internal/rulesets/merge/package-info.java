/** Carries the changes between two rule sets into a third: cells by key, and logic by line. */
@NullMarked
package dev.ercs.internal.rulesets.merge;

import org.jspecify.annotations.NullMarked;
