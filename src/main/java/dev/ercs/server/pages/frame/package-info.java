/** What all pages share: who is looking, errors, uploads, downloads and assets. */
@NullMarked
package dev.ercs.server.pages.frame;

import org.jspecify.annotations.NullMarked;
