/** The page Score, for both schemes. */
@NullMarked
package dev.ercs.server.pages.score;

import org.jspecify.annotations.NullMarked;
