package dev.ercs.internal.engine.compiler;

import dev.ercs.RuleProblem;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kie.api.builder.Message;

/**
 * Points each compiler error at what its author wrote. Drools gives a true line for syntax errors only; for the rest it
 * names generated Java, or nothing. Those are traced to the line that shares the most words with the failing code.
 */
final class CompileErrors {
    private static final String SOURCE_DUMP = "Java source of ";
    private static final Pattern WORD = Pattern.compile("[$\\p{Alpha}_][$\\w]*");
    private static final int LONGEST_REASON = 300;

    private record Line(Unit unit, int number, String text, Set<String> words) {}

    private final List<Unit> units;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Integer> linesWithWord = new HashMap<>();

    CompileErrors(List<Unit> units) {
        this.units = units;
        for (Unit unit : units) {
            Set<Set<String>> templateLines = new HashSet<>();
            List<String> text = DrlOutline.withoutComments(unit.text()).lines().toList();
            for (int i = 0; i < text.size(); i++) {
                Line line = new Line(unit, i + 1, text.get(i).strip(), words(text.get(i)));
                // The rows of a table repeat its template, which must not make the template's words look common.
                if (unit.table() == null || templateLines.add(line.words())) {
                    line.words().forEach(word -> linesWithWord.merge(word, 1, Integer::sum));
                    lines.add(line);
                }
            }
        }
    }

    List<RuleProblem> of(List<Message> errors) {
        Map<String, RuleProblem> byPlace = new LinkedHashMap<>();
        // Drools reports them in no fixed order.
        Comparator<Message> order = Comparator.comparing((Message error) -> String.valueOf(error.getPath()))
                .thenComparingInt(Message::getLine)
                .thenComparingInt(Message::getColumn)
                .thenComparing(Message::getText);
        for (Message error : errors.stream().sorted(order).toList()) {
            if (!error.getText().startsWith(SOURCE_DUMP)
                    && !error.getText().contains("Parser returned a null Package")) {
                RuleProblem problem = problem(line(error, errors), error.getText());
                byPlace.putIfAbsent(problem.place(), problem);
            }
        }
        return byPlace.isEmpty() ? List.of(problem(null, errors.get(0).getText())) : List.copyOf(byPlace.values());
    }

    RuleProblem ofCrash(Throwable crash) {
        String reason = String.valueOf(crash.getMessage());
        return problem(likeliest(lines, "", reason), reason);
    }

    private @Nullable Line line(Message error, List<Message> all) {
        String path = Objects.toString(error.getPath(), "");
        if (path.endsWith(".java")) {
            String code = all.stream()
                    .filter(dump -> dump.getText().startsWith(SOURCE_DUMP + path))
                    .flatMap(
                            dump -> dump.getText().lines().skip(error.getLine()).limit(1))
                    .findFirst()
                    .orElse("");
            return likeliest(lines, code, error.getText());
        }
        Optional<Unit> unit = units.stream()
                .filter(named -> !path.isEmpty() && named.path().endsWith(path))
                .findFirst();
        List<Line> candidates = lines.stream()
                .filter(line ->
                        unit.isEmpty() || line.unit().path().equals(unit.get().path()))
                .toList();
        if (unit.isPresent() && error.getLine() > 0 && error.getText().contains("[ERR")) {
            return candidates.stream()
                    .filter(line -> line.number() <= error.getLine())
                    .reduce((earlier, later) -> later)
                    .orElse(null);
        }
        if (unit.isPresent() && error.getText().contains("<eof>")) {
            return candidates.get(candidates.size() - 1);
        }
        return likeliest(candidates, "", error.getText());
    }

    // A rare word says more than a common one, and a word of the code more than one of the compiler's prose.
    private @Nullable Line likeliest(List<Line> candidates, String code, String reason) {
        Set<String> inCode = words(code);
        Set<String> inReason = words(reason);
        Line best = null;
        double most = 0;
        for (Line line : candidates) {
            Set<String> unquoted = words(line.text().replaceAll("\"[^\"]*\"", ""));
            double score = 0;
            for (String word : line.words()) {
                double weight =
                        (inCode.contains(word) ? 2 : 0) + (inReason.contains(word) && unquoted.contains(word) ? 1 : 0);
                score += weight / linesWithWord.getOrDefault(word, 1) + weight / 100;
            }
            if (score > most) {
                most = score;
                best = line;
            }
        }
        return best;
    }

    private static RuleProblem problem(@Nullable Line line, String compilerText) {
        String reason = reason(compilerText);
        if (line == null) {
            return Place.of(RuleFiles.RULES)
                    .error(
                            "DRL_ERROR",
                            null,
                            "the rules do not compile: " + reason + ". Undo the last change to the DRL.");
        }
        Table table = line.unit().table();
        if (table == null || table.template() == null) {
            return Place.line(line.unit().file(), line.number())
                    .error(
                            "DRL_ERROR",
                            line.text(),
                            "this does not compile: " + reason + ". Correct this line, or the one before it.");
        }
        Set<String> inReason = words(reason);
        Cell cell = Collections.max(
                        table.template().cells().entrySet(),
                        Comparator.comparingLong(entry -> entry.getKey().endsWith("explanation")
                                ? -1
                                : words(entry.getValue().text()).stream()
                                        .filter(line.words()::contains)
                                        .mapToLong(word -> inReason.contains(word) ? 10 : 1)
                                        .sum()))
                .getValue();
        return table.place()
                .cell(cell.address())
                .error(
                        "BAD_TEMPLATE",
                        cell.text(),
                        "the template " + Spelling.quote(cell.text()) + " does not compile: " + reason
                                + ". Undo the change to the folded template rows.");
    }

    private static String reason(String text) {
        String reason = text.replaceAll("\\[ERR \\d+] Line \\d+:\\d+ ", "")
                .replaceAll("(\\w+\\.)*(Lambda(Consequence|Predicate|Extractor)|Rules)[0-9A-F]{20,}\\w*", "this rule")
                .replace("dev.ercs.facts.", "")
                .replaceAll("\\(line \\d+,col \\d+\\) |(?s), expected one of .*", "")
                .replaceAll("\\s+", " ")
                .strip()
                .replaceAll("\\.$", "");
        return reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) : reason;
    }

    private static Set<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(java.util.regex.MatchResult::group)
                .collect(Collectors.toSet());
    }
}
