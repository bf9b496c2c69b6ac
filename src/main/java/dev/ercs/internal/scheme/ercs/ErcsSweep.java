package dev.ercs.internal.scheme.ercs;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.ErcsScheme.Role;
import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.internal.scheme.SweepPlan;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.terms.Vocabulary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the assessments that exercise all of the ERCS tables. */
final class ErcsSweep implements SweepPlan {
    private static final Set<String> HEADCOUNTS = Set.of(ErcsFields.CAPACITY.name(), ErcsFields.FATALITIES.name());

    private final Book book;
    private final ErcsTypes types;
    private final ErcsScheme scheme;
    private final Set<String> areasWithResult = new HashSet<>();

    ErcsSweep(ErcsDescription description) {
        this.book = description.book();
        this.types = description.types();
        this.scheme = description.view(Vocabulary.ENGLISH);
        if (gridSize() > Limits.SWEEP_ASSESSMENTS) {
            throw book.table(ErcsSheets.KEY_RISK_AREAS)
                    .place()
                    .refusal(
                            "TOO_LARGE",
                            "its areas, categories and barriers make " + gridSize() + " assessments, and at most "
                                    + Limits.SWEEP_ASSESSMENTS + " can be proved. Use fewer of them.");
        }
    }

    /** Returns the most that {@link #grid()} can hold. */
    private long gridSize() {
        return 2L
                * scheme.keyRiskAreas().size()
                * scheme.lossOfLife().size()
                * (1L << scheme.barriers().size());
    }

    @Override
    public String coverage() {
        int barrierSets = scheme.keyRiskAreas().stream()
                .mapToInt(area -> barrierSets(area.code()).size())
                .sum();
        return scheme.keyRiskAreas().size() + " key risk areas, "
                + scheme.lossOfLife().size() + " categories and "
                + (1 << scheme.barriers().size())
                + " sets of standing barriers, each with known and with assumed states ("
                + scheme.lossOfLife().size() * barrierSets
                + "); every state, circumstance and"
                + " band edge of loss of life in every area, and a pending assessment (" + edges().count() + ")";
    }

    @Override
    public Stream<SchemeOccurrence> assessments() {
        return Stream.concat(grid(), edges()).map(types::untyped);
    }

    @Override
    public @Nullable RuleProblem judge(SchemeResult result) {
        if (result.rating() != null) {
            areasWithResult.add(String.valueOf(result.detail(ErcsFields.AREA.name())));
        }
        return result.problems().stream()
                        .noneMatch(problem ->
                                problem.level() == Level.ERROR && HEADCOUNTS.contains(String.valueOf(problem.field())))
                ? null
                : book.table(ErcsSheets.LOSS_OF_LIFE)
                        .place()
                        .error(
                                "NO_RESULT",
                                null,
                                "a number that lies in one of its bands is refused. If columns were moved without their folded template rows, move them back.");
    }

    @Override
    public List<RuleProblem> warnings() {
        Table areas = book.table(ErcsSheets.KEY_RISK_AREAS);
        return areas.rows().stream()
                .filter(row -> !areasWithResult.contains(row.key()))
                .map(row -> areas.place(row)
                        .warning(
                                "AREA_NEVER_SCORED",
                                row.key(),
                                "no occurrence in " + row.key()
                                        + " can get a score. Add its rows to the sheet \"Severity\"."))
                .toList();
    }

    private Stream<ErcsOccurrence> grid() {
        return scheme.keyRiskAreas().stream().flatMap(area -> {
            List<Map<Integer, String>> sets = barrierSets(area.code());
            return scheme.lossOfLife().stream()
                    .flatMap(category -> sets.stream().map(states -> {
                        ErcsOccurrence.Builder occurrence = ErcsOccurrence.builder()
                                .keyRiskArea(area.code())
                                .lossOfLife(category.code());
                        states.forEach(occurrence::barrier);
                        return occurrence.build();
                    }));
        });
    }

    /** Each comes once, even where no state is assumed: a comparison counts them. */
    private List<Map<Integer, String>> barrierSets(String area) {
        int sets = 1 << scheme.barriers().size();
        return IntStream.range(0, 2 * sets)
                .mapToObj(n -> standing(area, n % sets, n >= sets).build().barriers())
                .distinct()
                .toList();
    }

    /** The first standing barrier stops the occurrence and the later ones remain; the others failed, where they apply. */
    private ErcsOccurrence.Builder standing(String area, int standing, boolean assumed) {
        ErcsOccurrence.Builder occurrence = ErcsOccurrence.builder().keyRiskArea(area);
        for (int i = 0; i < scheme.barriers().size(); i++) {
            ErcsScheme.Barrier barrier = scheme.barriers().get(i);
            Role role;
            if ((standing & (1 << i)) != 0) {
                role = Integer.numberOfTrailingZeros(standing) == i ? Role.STOPPING : Role.REMAINING;
            } else {
                role = barrier.appliesTo().contains(area) ? Role.FAILED : Role.NOT_APPLICABLE;
            }
            occurrence.barrier(barrier.number(), state(role, assumed));
        }
        return occurrence;
    }

    private String state(Role role, boolean assumed) {
        ErcsScheme.Effectiveness chosen = null;
        for (ErcsScheme.Effectiveness state : scheme.effectiveness()) {
            if (state.role() == role
                    && (chosen == null
                            || (state.assumed() == assumed && chosen.assumed() != assumed)
                            || (state.assumed() == chosen.assumed()
                                    && state.code().compareTo(chosen.code()) < 0))) {
                chosen = state;
            }
        }
        return Objects.requireNonNull(chosen).code();
    }

    private Stream<ErcsOccurrence> edges() {
        List<ErcsOccurrence> edges =
                new ArrayList<>(List.of(ErcsOccurrence.builder().build()));
        for (ErcsScheme.KeyRiskArea area : scheme.keyRiskAreas()) {
            Supplier<ErcsOccurrence.Builder> base = () -> standing(area.code(), 0, false);
            for (Row band : book.table(ErcsSheets.LOSS_OF_LIFE).rowsByKey()) {
                for (int people : new TreeSet<>(List.of(band.whole(Headings.FROM), band.whole(ErcsHeadings.TO)))) {
                    boolean capacity = band.text(ErcsHeadings.FACT).equals(ErcsHeadings.CAPACITY_FACT);
                    edges.add((capacity
                                    ? base.get().passengerCapacity(people)
                                    : base.get().possibleFatalities(people))
                            .build());
                }
            }
            edges.add(base.get().certified(false).build());
            edges.add(base.get().populatedOrHighRiskArea(true).build());
            String category = area.severities().keySet().stream().findFirst().orElse(null);
            int first = scheme.barriers().get(0).number();
            scheme.effectiveness()
                    .forEach(state -> edges.add(base.get()
                            .lossOfLife(category)
                            .certified(false)
                            .barrier(first, state.code())
                            .build()));
        }
        return edges.stream().distinct();
    }
}
