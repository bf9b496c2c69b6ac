/** A rule set as read and cross-checked, before anything of it is compiled. */
@NullMarked
package dev.ercs.source;

import org.jspecify.annotations.NullMarked;
