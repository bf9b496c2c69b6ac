/** Shows everything that a change of rules does. */
@NullMarked
package dev.ercs.diff;

import org.jspecify.annotations.NullMarked;
