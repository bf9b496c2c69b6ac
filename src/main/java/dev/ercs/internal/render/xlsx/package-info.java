/** Writes workbooks in the product's look: scored files, blank templates and reports. */
@NullMarked
package dev.ercs.internal.render.xlsx;

import org.jspecify.annotations.NullMarked;
