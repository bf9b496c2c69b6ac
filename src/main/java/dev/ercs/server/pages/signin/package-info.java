/** Signing in to the pages, and the sessions that follow. */
@NullMarked
package dev.ercs.server.pages.signin;

import org.jspecify.annotations.NullMarked;
