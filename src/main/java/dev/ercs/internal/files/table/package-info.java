/** What every format that is a table shares: finding its headings, and telling its rows from its furniture. */
@NullMarked
package dev.ercs.internal.files.table;

import org.jspecify.annotations.NullMarked;
