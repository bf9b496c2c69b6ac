/** All that is not API. Any of it may change in any release. docs/architecture.md has the map. */
@NullMarked
package dev.ercs.internal;

import org.jspecify.annotations.NullMarked;
