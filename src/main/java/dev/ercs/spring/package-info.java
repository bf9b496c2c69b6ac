/** Public API: auto-configuration for a Spring Boot host. */
@NullMarked
package dev.ercs.spring;

import org.jspecify.annotations.NullMarked;
