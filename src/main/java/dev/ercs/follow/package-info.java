/** Public API: scores in a host's own process, by the rules that a central service has approved. */
@NullMarked
package dev.ercs.follow;

import org.jspecify.annotations.NullMarked;
