/** What a scheme says about itself, so that nothing else asks which one it is. */
@NullMarked
package dev.ercs.internal.scheme;

import org.jspecify.annotations.NullMarked;
