/** What all parts of the service share: settings, actors and refusals. */
@NullMarked
package dev.ercs.server.common;

import org.jspecify.annotations.NullMarked;
