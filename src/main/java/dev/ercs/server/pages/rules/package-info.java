/** The pages Rule sets, Amend and Review. */
@NullMarked
package dev.ercs.server.pages.rules;

import org.jspecify.annotations.NullMarked;
