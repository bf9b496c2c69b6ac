package dev.ercs.internal.scheme.report;

import dev.ercs.internal.render.Section;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What one view adds to a report.
 *
 * @param json its fields, which go to the top level
 * @param notes what a reader must know to read it correctly
 */
public record ReportPart(List<Section> sections, ObjectNode json, List<String> notes) {
    /** Returns one to fill. */
    public static ReportPart empty() {
        return new ReportPart(new ArrayList<>(), JsonNodeFactory.instance.objectNode(), new ArrayList<>());
    }
}
