/** From the files of a rule set to checked tables. Nothing here compiles or runs a rule. */
@NullMarked
package dev.ercs.internal.tables;

import org.jspecify.annotations.NullMarked;
