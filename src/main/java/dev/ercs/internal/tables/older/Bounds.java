package dev.ercs.internal.tables.older;

import dev.ercs.internal.tables.formula.FormulaToken;
import dev.ercs.internal.tables.formula.FormulaToken.Form;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.OperandResolver;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.functions.FreeRefFunction;
import org.apache.poi.ss.formula.functions.Function;
import org.apache.poi.ss.formula.functions.Rept;
import org.apache.poi.ss.formula.functions.Substitute;
import org.apache.poi.ss.formula.udf.DefaultUDFFinder;
import org.apache.poi.ss.usermodel.Workbook;

/** Limits the functions with which a short formula can take much memory or time. A formula keeps its result, or fails. */
final class Bounds {
    private static final String PREFIX = "BOUNDED.";
    private static final Set<String> MULTIPLYING = Set.of("REPT", "SUBSTITUTE");
    private static final Set<String> JOINING = Set.of("CONCAT", "CONCATENATE", "TEXTJOIN", "REPLACE");
    // Their work grows with their second argument.
    private static final Set<String> COUNTING =
            Set.of("ROUND", "ROUNDUP", "ROUNDDOWN", "FIXED", "DOLLAR", "COMBIN", "WORKDAY");
    private static final int MOST_COUNTED = 10_000;
    private static final int LONGEST_RESULT = 100_000;
    private static final int MOST_CHARACTERS = 10_000_000;

    private long characters;

    /** A bracket that is open. */
    private static final class Bracket {
        private final String function;
        private int commas;
        private boolean watching;

        Bracket(String function) {
            this.function = function;
        }
    }

    private Bounds() {}

    static void addTo(Workbook workbook) {
        Bounds bounds = new Bounds();
        workbook.addToolPack(new DefaultUDFFinder(
                Stream.of("REPT", "SUBSTITUTE", "RESULT", "COUNT")
                        .map(PREFIX::concat)
                        .toArray(String[]::new),
                new FreeRefFunction[] {
                    (arguments, cell) -> bounds.multiply(new Rept(), arguments, cell),
                    (arguments, cell) -> bounds.multiply(new Substitute(), arguments, cell),
                    (arguments, cell) -> bounds.spend(arguments[0], LONGEST_RESULT),
                    (arguments, cell) -> {
                        require(Math.abs(number(arguments[0], cell)), MOST_COUNTED);
                        return arguments[0];
                    }
                }));
    }

    /** Returns a formula that calls the watching functions, if it needs any. */
    static String in(String formula) {
        List<FormulaToken> tokens = FormulaToken.of(formula);
        StringBuilder text = new StringBuilder();
        Deque<Bracket> open = new ArrayDeque<>();
        boolean buildsText = false;
        for (int i = 0; i < tokens.size(); i++) {
            FormulaToken token = tokens.get(i);
            String body = token.body();
            boolean multiplies = MULTIPLYING.contains(token.function());
            buildsText |= multiplies || body.equals("&") || JOINING.contains(token.function());
            Bracket bracket = open.peek();
            if (bracket != null && bracket.watching && body.matches("[,)]")) {
                bracket.watching = false;
                text.append(')');
            }
            text.append(multiplies ? PREFIX : "").append(token.text());
            if (token.form() == Form.FUNCTION || body.matches("[({]")) {
                open.push(new Bracket(token.function()));
            } else if (body.matches("[)}]")) {
                open.poll();
            } else if (bracket != null
                    && body.equals(",")
                    && ++bracket.commas == 1
                    && COUNTING.contains(bracket.function)
                    && !isPlainlySmall(tokens.subList(i + 1, Math.min(i + 5, tokens.size())))) {
                bracket.watching = true;
                text.append(PREFIX).append("COUNT(");
            }
        }
        return buildsText ? PREFIX + "RESULT(" + text + ")" : text.toString();
    }

    private static boolean isPlainlySmall(List<FormulaToken> argument) {
        return String.join("", argument.stream().map(FormulaToken::text).toList())
                .matches("(?s)\\s*-?\\d{0,4}\\s*[,)].*");
    }

    private ValueEval multiply(Function function, ValueEval[] arguments, OperationEvaluationContext cell) {
        double times = function instanceof Rept ? number(arguments[1], cell) : length(arguments[2], cell);
        require(times * Math.max(1, length(arguments[0], cell)), MOST_CHARACTERS);
        return spend(function.evaluate(arguments, cell.getRowIndex(), cell.getColumnIndex()), MOST_CHARACTERS);
    }

    private ValueEval spend(ValueEval value, int longest) {
        int length = value instanceof StringEval text ? text.getStringValue().length() : 0;
        characters += length;
        require(length, longest);
        require((double) characters, MOST_CHARACTERS);
        return value;
    }

    private static void require(double amount, int most) {
        if (amount > most) {
            throw new IllegalArgumentException("The formula asks for too much.");
        }
    }

    private static double number(ValueEval argument, OperationEvaluationContext cell) {
        try {
            return OperandResolver.coerceValueToDouble(value(argument, cell));
        } catch (EvaluationException reportedByTheFunction) {
            return 0;
        }
    }

    private static int length(ValueEval argument, OperationEvaluationContext cell) {
        try {
            return OperandResolver.coerceValueToString(value(argument, cell)).length();
        } catch (EvaluationException reportedByTheFunction) {
            return 0;
        }
    }

    private static ValueEval value(ValueEval argument, OperationEvaluationContext cell) throws EvaluationException {
        return OperandResolver.getSingleValue(argument, cell.getRowIndex(), cell.getColumnIndex());
    }
}
