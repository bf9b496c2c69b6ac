/** Takes a rule set from its files to one that scores. Only here are the kinds of scheme told apart. */
@NullMarked
package dev.ercs.internal.rulesets.load;

import org.jspecify.annotations.NullMarked;
