package dev.ercs.internal.rulesets.timeline;

import dev.ercs.RuleSetId;
import java.time.LocalDate;

/**
 * A version that was approved.
 *
 * @param approval the revision that its approval made, so a later approval has a higher one
 * @param withdrawn if so, it scores only when pinned
 */
public record Release(RuleSetId id, LocalDate appliesFrom, long approval, boolean withdrawn) {}
