/** What the element {@code <ercs-form>} is sent: its script, a form, and a verdict. */
@NullMarked
package dev.ercs.internal.form;

import org.jspecify.annotations.NullMarked;
