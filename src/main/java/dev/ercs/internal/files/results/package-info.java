/** What every format of results shares. */
@NullMarked
package dev.ercs.internal.files.results;

import org.jspecify.annotations.NullMarked;
