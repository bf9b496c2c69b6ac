/** Shows everything that a change of rules does. */
@NullMarked
package dev.ercs.internal.rulesets.diff;

import org.jspecify.annotations.NullMarked;
