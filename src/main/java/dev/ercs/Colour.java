package dev.ercs;

import java.util.List;

/**
 * A colour of a matrix.
 *
 * @param fill the colour to paint, as {@code #RRGGBB}
 * @param higherRisk whether reports count it as higher risk
 */
public record Colour(
        String code, String label, String meaning, String fill, boolean higherRisk, List<String> actions) {}
