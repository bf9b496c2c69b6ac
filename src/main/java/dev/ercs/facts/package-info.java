/**
 * What rules see and fill in. Stored DRL and template rows are written against these classes, so their public
 * members are a promise: add to them, and never change or remove one.
 *
 * <p>A rule asks a table by inserting a {@link dev.ercs.facts.Lookup}; the one row that matches fills in its answer.
 */
@NullMarked
package dev.ercs.facts;

import org.jspecify.annotations.NullMarked;
