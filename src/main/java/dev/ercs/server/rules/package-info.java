/** The life cycle of rule sets, and the deployment that the service scores with. */
@NullMarked
package dev.ercs.server.rules;

import org.jspecify.annotations.NullMarked;
