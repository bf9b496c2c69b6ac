/** Matches what people write to the codes of a rule set. */
@NullMarked
package dev.ercs.internal.terms;

import org.jspecify.annotations.NullMarked;
