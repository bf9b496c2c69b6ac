/** Gives each request the rules that are in force, from the store or from a watched folder. */
@NullMarked
package dev.ercs.server.scoring;

import org.jspecify.annotations.NullMarked;
