/** Makes drafts from uploaded bundles, edited workbooks and merges. */
@NullMarked
package dev.ercs.server.drafts;

import org.jspecify.annotations.NullMarked;
