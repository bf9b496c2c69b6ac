/** The database and its audit trail. */
@NullMarked
package dev.ercs.server.store;

import org.jspecify.annotations.NullMarked;
