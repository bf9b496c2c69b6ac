/** Picks the version of the rules for each occurrence, and loads it. No Spring, and no threads of its own. */
@NullMarked
package dev.ercs.internal.rulesets.timeline;

import org.jspecify.annotations.NullMarked;
