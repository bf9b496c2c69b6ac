/** The stored versions of the rules, and the timeline that they make. */
@NullMarked
package dev.ercs.server.versions;

import org.jspecify.annotations.NullMarked;
