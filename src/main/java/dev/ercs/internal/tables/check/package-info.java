/** A rule set as read and cross-checked, before anything of it is compiled. */
@NullMarked
package dev.ercs.internal.tables.check;

import org.jspecify.annotations.NullMarked;
