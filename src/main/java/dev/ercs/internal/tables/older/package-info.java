/**
 * The readers of earlier releases, which recover the tables of rule sets that were stored or packed as workbooks alone.
 * What they give must never change, misreadings included.
 */
@NullMarked
package dev.ercs.internal.tables.older;

import org.jspecify.annotations.NullMarked;
