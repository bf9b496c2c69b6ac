package dev.ercs.internal.files.e5x;

import dev.ercs.Status;
import dev.ercs.internal.files.e5x.ScoreWriter.NotWritten;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.ercs.ErcsDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A file made from an occurrence has a row for each of its risk assessments. This picks those that decide its score. */
final class DecisiveRows {
    private final ErcsDescription ercs;
    private final AssessmentReader reader;

    DecisiveRows(ErcsDescription ercs) {
        this.ercs = ercs;
        this.reader = new AssessmentReader(ercs);
    }

    /** Returns those that the analyst changed; failing that, that of our own earlier assessment; or else all. */
    List<ScoredRow> of(E5xOccurrence occurrence, List<ScoredRow> rows) throws NotWritten {
        List<ScoredRow> changed = new ArrayList<>(rows);
        changed.removeIf(row -> row.answers().isEmpty() && row.result().status() == Status.PENDING);
        List<ScoredRow> ours = new ArrayList<>();
        OwnAssessment earlier = null;
        for (XmlElement assessment : occurrence.entities(E5xOccurrence.ASSESSMENT)) {
            Map<Field, String> answers =
                    ScoredRow.coded(ercs, reader.read(assessment).answers()::get);
            changed.removeIf(row -> row.answers().equals(answers));
            OwnAssessment own = OwnAssessment.in(assessment);
            if (own != null) {
                earlier = own;
                rows.stream().filter(row -> row.answers().equals(answers)).forEach(ours::add);
            }
        }
        if (!changed.isEmpty() || !ours.isEmpty()) {
            return changed.isEmpty() ? ours : changed;
        }
        // Where analysts share out a workbook, a row that one left alone must not undo the other's work.
        for (ScoredRow row : rows) {
            String score = row.result().rating();
            if (earlier != null && score != null && !score.equals(earlier.score())) {
                throw new NotWritten("Row " + row.number() + " only repeats someone else's " + score + ", so our "
                        + earlier.score() + " is kept. To replace it, assess the row or assign a score.");
            }
        }
        return rows;
    }
}
