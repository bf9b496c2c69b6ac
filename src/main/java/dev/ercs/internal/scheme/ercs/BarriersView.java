package dev.ercs.internal.scheme.ercs;

import dev.ercs.ErcsScheme;
import dev.ercs.ErcsScheme.Barrier;
import dev.ercs.ErcsScheme.Role;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Terms;
import dev.ercs.Terms.Kind;
import dev.ercs.internal.render.Figures;
import dev.ercs.internal.render.Section;
import dev.ercs.internal.render.Section.Styled;
import dev.ercs.internal.scheme.report.Ranking;
import dev.ercs.internal.scheme.report.ReportPart;
import dev.ercs.internal.scheme.report.ReportView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;

/**
 * Where occurrences were stopped, and how often each barrier held when it was reached. A count of failures alone would
 * only point at the first barriers, which every occurrence meets.
 */
final class BarriersView implements ReportView {
    private static final String ALL_AREAS = "";
    private static final char NO_ROLE = '-';

    private final List<Barrier> barriers;
    private final List<String> fields;
    private final Terms terms;
    private final String language;
    private final Map<String, Role> roles = new HashMap<>();
    private final Map<String, Area> areas = new HashMap<>();

    /** The counts of one area, by the position of a barrier. */
    private final class Area {
        final long[] reached = new long[barriers.size()];
        final long[] held = new long[barriers.size()];
        final long[] failed = new long[barriers.size()];
        final long[] assessed = new long[barriers.size()];
        long occurrences;
        long notStopped;

        void add(String area, String states) {
            int stop = states.indexOf(letter(Role.STOPPING));
            int remaining = states.indexOf(letter(Role.REMAINING));
            int end = stop >= 0 ? stop : remaining >= 0 ? remaining : states.length();
            occurrences++;
            notStopped += stop < 0 ? 1 : 0;
            for (int i = 0; i < states.length(); i++) {
                boolean fails = states.charAt(i) == letter(Role.FAILED);
                boolean passed = fails && i < end && barriers.get(i).appliesTo().contains(area);
                assessed[i] += states.charAt(i) == NO_ROLE || states.charAt(i) == letter(Role.NOT_APPLICABLE) ? 0 : 1;
                failed[i] += fails ? 1 : 0;
                reached[i] += passed || i == stop ? 1 : 0;
                held[i] += i == stop ? 1 : 0;
            }
        }
    }

    BarriersView(ErcsScheme scheme, Terms terms, String language) {
        this.barriers = scheme.barriers();
        this.fields = barriers.stream()
                .map(barrier -> ErcsFields.barrierName(barrier.number()))
                .toList();
        this.terms = terms;
        this.language = language;
        scheme.effectiveness().forEach(state -> roles.put(state.code(), state.role()));
    }

    private static char letter(Role role) {
        return role.name().charAt(0);
    }

    /** Keeps a letter for each barrier; nothing if none was assessed, or if the rules set the assessment aside. */
    @Override
    public String see(long row, SchemeOccurrence occurrence, SchemeResult result) {
        if (result.problems().stream().anyMatch(problem -> problem.code().equals("BARRIER_MISSING"))) {
            return "";
        }
        StringBuilder states = new StringBuilder();
        boolean any = false;
        for (String field : fields) {
            String text = occurrence.answers().get(field);
            Role role = text == null ? null : roles.get(terms.code(Kind.EFFECTIVENESS, text));
            states.append(role == null ? NO_ROLE : letter(role));
            any |= role != null && role != Role.NOT_APPLICABLE;
        }
        return any ? states.toString() : "";
    }

    @Override
    public void add(String area, String kept) {
        if (!kept.isEmpty()) {
            areas.computeIfAbsent(ALL_AREAS, key -> new Area()).add(area, kept);
            if (!area.equals(ALL_AREAS)) {
                areas.computeIfAbsent(area, key -> new Area()).add(area, kept);
            }
        }
    }

    @Override
    public ReportPart finish(Ranking ranking, @Nullable Ranking issues) {
        ReportPart part = ReportPart.empty();
        String heading = terms.label(Kind.HEADING, ErcsFields.AREA.name(), language);
        List<String> headings = new ArrayList<>(List.of(heading));
        barriers.forEach(barrier -> headings.add(barrier.number() + ". " + barrier.label()));
        Section held = new Section("How often each barrier held", "", List.copyOf(headings))
                .remark("Of the occurrences that reached it: those that it stopped, and those that passed it on the"
                        + " way. Only reported occurrences are counted, so this is not a barrier's reliability.");
        headings.add("Not stopped");
        Section stopped = new Section("Where occurrences were stopped", "Stopping barriers", headings)
                .remark("The stopping barrier of each scored occurrence whose barriers were assessed. The later it"
                        + " comes, the closer the occurrence came to an accident.");
        Section sheet = new Section(
                "", "Barriers", List.of(heading, "Barrier", "Name", "Reached", "Held", "Failed", "Assessed"));
        ArrayNode stops = part.json().putArray("barrierStops");
        ArrayNode failures = part.json().putArray("barrierFailures");
        for (String code : Stream.concat(ranking.groups().stream().map(Ranking.Group::key), Stream.of(ALL_AREAS))
                .distinct()
                .toList()) {
            Area area = areas.get(code);
            if (area == null) {
                continue;
            }
            String label = code.isEmpty() ? "All areas" : terms.label(Kind.KEY_RISK_AREA, code, language);
            stopped.row(
                    label, positions().map(i -> shaded(area.held[i], area)).toList(), shaded(area.notStopped, area));
            held.row(
                    label,
                    positions().map(i -> share(area.held[i], area.reached[i])).toList());
            positions()
                    .filter(i -> area.assessed[i] > 0)
                    .forEach(i -> sheet.row(
                            label,
                            barriers.get(i).number(),
                            barriers.get(i).label(),
                            area.reached[i],
                            area.held[i],
                            area.failed[i],
                            area.assessed[i]));
            if (!code.isEmpty()) {
                write(code, area, stops, failures);
            }
        }
        part.sections().addAll(areas.isEmpty() ? List.of() : List.of(stopped, held, sheet));
        return part;
    }

    private void write(String code, Area area, ArrayNode stops, ArrayNode failures) {
        ArrayNode each = stops.addObject()
                .put("keyRiskArea", code)
                .put("count", area.occurrences)
                .put("notStopped", area.notStopped)
                .putArray("barriers");
        positions()
                .forEach(i -> each.addObject()
                        .put("barrier", barriers.get(i).number())
                        .put("reached", area.reached[i])
                        .put("held", area.held[i]));
        positions()
                .filter(i -> area.assessed[i] > 0)
                .sorted(Comparator.comparingLong(i -> -area.failed[i]))
                .forEach(i -> failures.addObject()
                        .put("keyRiskArea", code)
                        .put("barrier", barriers.get(i).number())
                        .put("failed", area.failed[i])
                        .put("assessed", area.assessed[i]));
    }

    private Stream<Integer> positions() {
        return IntStream.range(0, barriers.size()).boxed();
    }

    private static Styled shaded(long count, Area area) {
        return new Styled(count, count == 0 ? "quiet" : "shade s" + Math.min(2, 5 * count / area.occurrences), "");
    }

    private static Styled share(long held, long reached) {
        return reached == 0
                ? new Styled("\u2013", "quiet", "")
                : new Styled(
                        Math.round(100.0 * held / reached) + "%", "", Figures.of(held) + " of " + Figures.of(reached));
    }
}
