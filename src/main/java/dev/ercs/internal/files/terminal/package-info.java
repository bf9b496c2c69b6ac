/** Results as aligned text. */
@NullMarked
package dev.ercs.internal.files.terminal;

import org.jspecify.annotations.NullMarked;
