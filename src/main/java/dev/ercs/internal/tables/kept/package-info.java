/** Keeps the typed tables that were checked, so that no later reader, check, clock or locale touches them. */
@NullMarked
package dev.ercs.internal.tables.kept;

import org.jspecify.annotations.NullMarked;
