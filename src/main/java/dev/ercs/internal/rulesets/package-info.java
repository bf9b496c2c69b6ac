/** Work on whole rule sets: loading, checking, comparing, merging, and picking one by date. */
@NullMarked
package dev.ercs.internal.rulesets;

import org.jspecify.annotations.NullMarked;
