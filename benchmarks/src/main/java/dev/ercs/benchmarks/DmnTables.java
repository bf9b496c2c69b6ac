package dev.ercs.benchmarks;

import dev.ercs.ErcsScheme;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the rule set's severity, band and matrix tables as DMN, with conditions in JUEL. The peer validates nothing. */
final class DmnTables {
    private final ErcsScheme scheme;

    DmnTables(ErcsScheme scheme) {
        this.scheme = scheme;
    }

    byte[] toXml() {
        List<List<String>> severity = new ArrayList<>();
        scheme.keyRiskAreas()
                .forEach(area -> area.severities()
                        .forEach((category, letter) ->
                                severity.add(List.of(is(quoted(area.code())), is(quoted(category)), quoted(letter)))));
        List<List<String>> bands = scheme.scoreBands().stream()
                .map(band -> List.of(
                        "cellInput ge " + band.from() + " and cellInput le " + band.to(), "" + band.barrierScore()))
                .toList();
        List<List<String>> matrix = scheme.matrix().stream()
                .filter(cell -> cell.barrierScore() != null)
                .map(cell -> List.of(
                        is(quoted(cell.severity())),
                        is("" + cell.barrierScore()),
                        quoted(cell.score()),
                        quoted(cell.colour()),
                        quoted(cell.numericalValue().toString())))
                .toList();
        return ("<definitions xmlns='https://www.omg.org/spec/DMN/20191111/MODEL/' id='ercs' name='ercs' namespace='ercs'>"
                        + Stream.of("area", "category", "weights")
                                .map(name -> "<inputData id='%1$s' name='%1$s'><variable name='%1$s'/></inputData>"
                                        .formatted(name))
                                .collect(Collectors.joining())
                        + decision("severity", "Input", List.of("area", "category"), List.of("severity"), severity)
                        + decision("band", "Input", List.of("weights"), List.of("band"), bands)
                        + decision(
                                "cell",
                                "Decision",
                                List.of("severity", "band"),
                                List.of("score", "colour", "worth"),
                                matrix)
                        + "</definitions>")
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String is(String literal) {
        return "cellInput == " + literal;
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }

    private static String decision(
            String name, String needs, List<String> inputs, List<String> outputs, List<List<String>> rows) {
        StringBuilder xml =
                new StringBuilder("<decision id='%1$s' name='%1$s'><variable name='%1$s'/>".formatted(name));
        inputs.forEach(input -> xml.append(
                "<informationRequirement><required%s href='#%s'/></informationRequirement>".formatted(needs, input)));
        xml.append("<decisionTable id='%sTable' hitPolicy='FIRST'>".formatted(name));
        inputs.forEach(input -> xml.append("<input id='%s%s'><inputExpression><text>%s</text></inputExpression></input>"
                .formatted(name, input, input)));
        outputs.forEach(output -> xml.append("<output id='%sOut%s' name='%s'/>".formatted(name, output, output)));
        for (List<String> row : rows) {
            xml.append("<rule id='r").append(xml.length()).append(name).append("'>");
            for (int i = 0; i < row.size(); i++) {
                xml.append("<%1$sEntry><text>%2$s</text></%1$sEntry>"
                        .formatted(i < inputs.size() ? "input" : "output", row.get(i)));
            }
            xml.append("</rule>");
        }
        return xml + "</decisionTable></decision>";
    }
}
