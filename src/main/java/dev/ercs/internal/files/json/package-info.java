/** JSON and JSON Lines. */
@NullMarked
package dev.ercs.internal.files.json;

import org.jspecify.annotations.NullMarked;
