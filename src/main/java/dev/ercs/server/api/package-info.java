/** The HTTP routes and their guards. */
@NullMarked
package dev.ercs.server.api;

import org.jspecify.annotations.NullMarked;
