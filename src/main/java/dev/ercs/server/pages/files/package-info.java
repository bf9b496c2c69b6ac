/** The page Files. */
@NullMarked
package dev.ercs.server.pages.files;

import org.jspecify.annotations.NullMarked;
