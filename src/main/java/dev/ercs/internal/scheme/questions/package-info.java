/** Schemes of questions, which a workbook alone defines. */
@NullMarked
package dev.ercs.internal.scheme.questions;

import org.jspecify.annotations.NullMarked;
