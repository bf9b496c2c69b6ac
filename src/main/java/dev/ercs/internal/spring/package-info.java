/** What the auto-configuration and the service share. It is no part of the public API. */
@NullMarked
package dev.ercs.internal.spring;

import org.jspecify.annotations.NullMarked;
