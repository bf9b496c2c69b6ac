/** Accounts, API tokens and signing in. */
@NullMarked
package dev.ercs.server.access;

import org.jspecify.annotations.NullMarked;
