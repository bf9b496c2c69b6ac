package dev.ercs.internal.scheme.ercs;

import dev.ercs.Choice;
import dev.ercs.ErcsScheme;
import dev.ercs.ErcsScheme.Barrier;
import dev.ercs.ErcsScheme.Effectiveness;
import dev.ercs.ErcsScheme.KeyRiskArea;
import dev.ercs.ErcsScheme.Role;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.Form;
import dev.ercs.internal.scheme.Form.Case;
import dev.ercs.internal.scheme.Form.Figure;
import dev.ercs.internal.scheme.Form.Input;
import dev.ercs.internal.scheme.Form.Look;
import dev.ercs.internal.scheme.Form.Option;
import dev.ercs.internal.scheme.Form.Section;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The guided ERCS form: the area narrows the categories, and the stopping barrier settles the other barriers. */
final class ErcsForm {
    private static final String AREA = ErcsFields.AREA.name();
    private static final String STOPPING = "stopping";
    // Codes are in upper case, so none can be one of these.
    private static final String NO_STOP = "none";
    private static final String FROM_FACTS = "facts";
    private static final List<Field> FACTS =
            List.of(ErcsFields.CAPACITY, ErcsFields.CERTIFIED, ErcsFields.POPULATED, ErcsFields.FATALITIES);

    private final ErcsDescription scheme;
    private final String language;
    private final ErcsScheme tables;
    /** The areas that need a category and barriers. */
    private final List<KeyRiskArea> assessed;

    ErcsForm(ErcsDescription scheme, String language) {
        this.scheme = scheme;
        this.language = language;
        tables = scheme.view(language);
        assessed = tables.keyRiskAreas().stream()
                .filter(area -> !area.severities().isEmpty())
                .toList();
    }

    Form form() {
        Input area = input(ErcsFields.AREA);
        List<Option> scores = tables.matrix().stream()
                .filter(cell -> !cell.severity().equals(Status.PENDING.name()))
                .map(cell -> Option.of(new Choice(cell.score(), cell.score(), "")))
                .toList();
        Case anyScore = new Case(Map.of(), scores.stream().map(Option::code).toList(), "", "As calculated");
        return new Form(
                "",
                List.of(
                        new Section(
                                "",
                                Look.GRID,
                                List.of(area.with(
                                        "The most likely type of accident that the occurrence could have become.",
                                        area.options()))),
                        new Section("", Look.GRID, lossOfLife()),
                        new Section(
                                "",
                                Look.LIST,
                                Stream.concat(
                                                Stream.of(stopping()),
                                                tables.barriers().stream().map(this::state))
                                        .toList()),
                        new Section(
                                "Amend the score",
                                Look.FOLDED,
                                List.of(
                                        input(ErcsFields.ASSIGNED)
                                                .with("", scores)
                                                .in(List.of(anyScore)),
                                        input(ErcsFields.REASON)))));
    }

    private List<Input> lossOfLife() {
        Input category = input(ErcsFields.LOSS_OF_LIFE);
        Option facts = Option.guide(
                new Choice(
                        FROM_FACTS,
                        "Work it out from the aircraft",
                        "Give what you know. For cargo, give the capacity of a passenger aircraft of the same size."),
                FACTS.stream().collect(Collectors.toMap(Field::name, fact -> List.of())));
        List<Option> options =
                Stream.concat(category.options().stream(), Stream.of(facts)).toList();
        List<Input> inputs =
                new ArrayList<>(List.of(category.with("How many people could have died in that accident.", options)
                        .in(byArea(
                                options,
                                area -> option -> option.equals(facts)
                                        || area.severities().containsKey(option.code())))));
        FACTS.stream()
                .map(this::input)
                .map(fact -> fact.in(List.of(Case.when(category.field(), List.of(FROM_FACTS), fact.options()))))
                .forEach(inputs::add);
        return inputs;
    }

    private Input stopping() {
        List<Option> options = new ArrayList<>();
        for (Barrier barrier : tables.barriers()) {
            options.add(new Option(
                    Integer.toString(barrier.number()),
                    barrier.number() + ". " + barrier.label(),
                    barrier.help(),
                    "weight " + barrier.weight(),
                    false,
                    field(barrier),
                    Map.of(field(barrier), states(state -> state.role() == Role.STOPPING))));
        }
        options.add(Option.guide(
                new Choice(NO_STOP, "No barrier stopped it", ""),
                tables.barriers().stream().collect(Collectors.toMap(ErcsForm::field, barrier -> List.of()))));
        List<Case> cases = byArea(
                options,
                area -> option -> tables.barriers().stream()
                        .noneMatch(barrier -> field(barrier).equals(option.beside())
                                && !barrier.appliesTo().contains(area.code())));
        return new Input(STOPPING, List.of(), Field.Type.TERM, "Which barrier stopped it?", "", options, cases);
    }

    /** Offers all until an area is chosen, then what suits it, and nothing in an area that is not assessed. */
    private List<Case> byArea(List<Option> options, Function<KeyRiskArea, Predicate<Option>> suits) {
        return Stream.concat(
                        Stream.of(Case.when(AREA, List.of(""), options)),
                        assessed.stream()
                                .map(area -> Case.when(
                                        AREA,
                                        List.of(area.code()),
                                        options.stream()
                                                .filter(suits.apply(area))
                                                .toList())))
                .toList();
    }

    // The form never claims knowledge: apart from the stop, which the analyst chose, it fills in only assumed states.
    private Input state(Barrier barrier) {
        int number = barrier.number();
        Predicate<Effectiveness> passed = state -> state.role() != Role.STOPPING;
        List<String> stops = states(passed.negate());
        List<String> elsewhere = assessed.stream()
                .map(KeyRiskArea::code)
                .filter(area -> !barrier.appliesTo().contains(area))
                .toList();
        List<String> areas = Stream.concat(Stream.of(""), assessed.stream().map(KeyRiskArea::code))
                .toList();
        String stopped = tables.effectiveness().stream()
                .filter(passed.negate())
                .min(Comparator.comparing(Effectiveness::assumed))
                .map(Effectiveness::code)
                .orElse("");
        List<Case> cases = List.of(
                new Case(Map.of(AREA, elsewhere), List.of(), "", "Not for this area"),
                new Case(Map.of(STOPPING, List.of(NO_STOP)), states(passed), assumed(Role.FAILED), "Choose a state"),
                new Case(stopIs(stop -> stop == number), stops, stopped, "Choose a state"),
                new Case(stopIs(stop -> stop < number), states(passed), assumed(Role.REMAINING), "Choose a state"),
                new Case(
                        stopIs(stop -> stop > number),
                        states(passed.and(state -> state.role() != Role.REMAINING)),
                        "",
                        "Earlier: not counted"),
                new Case(Map.of(AREA, areas), List.of(), "", "Not assessed"));
        return new Input(
                field(barrier),
                List.of("barriers", Integer.toString(number)),
                Field.Type.TERM,
                "State of barrier " + number,
                "",
                tables.effectiveness().stream()
                        .map(state -> new Option(
                                state.code(), state.label(), state.help(), "", state.assumed(), "", Map.of()))
                        .toList(),
                cases);
    }

    private Map<String, List<String>> stopIs(Predicate<Integer> placed) {
        return Map.of(
                STOPPING,
                tables.barriers().stream()
                        .map(Barrier::number)
                        .filter(placed)
                        .map(String::valueOf)
                        .toList());
    }

    private List<String> states(Predicate<Effectiveness> wanted) {
        return tables.effectiveness().stream()
                .filter(wanted)
                .map(Effectiveness::code)
                .toList();
    }

    private String assumed(Role role) {
        return states(state -> state.role() == role && state.assumed()).stream()
                .findFirst()
                .orElse("");
    }

    private Input input(Field field) {
        return Input.of(scheme, field, language);
    }

    private static String field(Barrier barrier) {
        return ErcsFields.barrierName(barrier.number());
    }

    Form.Remarks remarks(SchemeOccurrence occurrence, SchemeResult result) {
        Map<String, String> answers = occurrence.answers();
        List<Figure> figures = new ArrayList<>();
        String severity = result.detail(ErcsFields.SEVERITY);
        String weights = result.detail(ErcsFields.WEIGHT_SUM);
        BigDecimal value = result.rating() == null ? null : result.index();
        if (value != null) {
            figures.add(new Figure("Numerical value", value.toPlainString()));
        } else if (severity != null) {
            figures.add(new Figure("Severity", severity));
        }
        if (value != null && weights != null) {
            figures.add(new Figure("barrier weights add up to", weights));
        }
        String calculated = result.detail(ErcsFields.CALCULATED);
        String amended = result.rating() == null || !answers.containsKey(ErcsFields.ASSIGNED.name())
                ? ""
                : (calculated == null ? "No score was calculated. " : "Calculated: " + calculated + ". ")
                        + answers.getOrDefault(ErcsFields.REASON.name(), "");
        List<String> assumed = tables.barriers().stream()
                .filter(barrier -> states(Effectiveness::assumed)
                        .contains(scheme.code(ErcsFields.BARRIER, answers.getOrDefault(field(barrier), "")) + ""))
                .map(barrier -> Integer.toString(barrier.number()))
                .toList();
        String note = "Assumed, not known: " + (assumed.size() > 1 ? "barriers " : "barrier ")
                + String.join(", ", assumed) + ". Change any state that you know.";
        return new Form.Remarks(figures, amended, assumed.isEmpty() ? List.of() : List.of(note));
    }
}
