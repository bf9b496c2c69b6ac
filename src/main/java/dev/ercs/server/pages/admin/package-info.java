/** The audit trail, accounts and tokens. */
@NullMarked
package dev.ercs.server.pages.admin;

import org.jspecify.annotations.NullMarked;
