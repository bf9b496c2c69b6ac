/** The files of a rule set, from a folder, a bundle or the jar. */
@NullMarked
package dev.ercs.internal.tables.bundle;

import org.jspecify.annotations.NullMarked;
