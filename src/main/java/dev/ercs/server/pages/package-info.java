/** The web pages. They call the same service classes as the routes do. */
@NullMarked
package dev.ercs.server.pages;

import org.jspecify.annotations.NullMarked;
