package dev.ercs.internal.files.table;

import org.jspecify.annotations.Nullable;

/** Tells a reader which headings to look for. */
@FunctionalInterface
public interface HeadingMeanings {
    /** Returns what a heading stands for, or null if it is unknown. Headings of one meaning give equal values. */
    @Nullable
    Object meaning(String heading);
}
