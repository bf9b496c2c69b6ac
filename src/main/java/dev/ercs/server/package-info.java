/** Starts the service and wires its parts. */
@NullMarked
package dev.ercs.server;

import org.jspecify.annotations.NullMarked;
