/** All that is particular to ERCS. */
@NullMarked
package dev.ercs.internal.scheme.ercs;

import org.jspecify.annotations.NullMarked;
