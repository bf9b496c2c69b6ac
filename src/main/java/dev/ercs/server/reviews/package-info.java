/** Shows what a decision on a version would change, and records the decision. */
@NullMarked
package dev.ercs.server.reviews;

import org.jspecify.annotations.NullMarked;
