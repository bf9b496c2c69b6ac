package dev.ercs.server.pages.rules;

import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.versions.VersionView;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/** Where a version stands today, in the order that the timeline lists them. */
enum Standing {
    DRAFT("Draft"),
    COMING("Coming"),
    IN_FORCE("In force"),
    EARLIER("Earlier"),
    REPLACED("Replaced"),
    WITHDRAWN("Withdrawn"),
    REJECTED("Rejected");

    private final String label;

    Standing(String label) {
        this.label = label;
    }

    /** A version with its standing. */
    record Entry(VersionView view, Standing standing) {}

    static Entry entry(VersionView view, LocalDate today) {
        return new Entry(view, of(view, today));
    }

    static List<Entry> entries(RuleSets.Listing listing, LocalDate today) {
        return listing.versions().stream().map(view -> entry(view, today)).toList();
    }

    private static Standing of(VersionView view, LocalDate today) {
        return switch (view.state()) {
            case DRAFT -> DRAFT;
            case REJECTED -> REJECTED;
            case WITHDRAWN -> WITHDRAWN;
            case APPROVED -> {
                if (view.inForce()) {
                    yield IN_FORCE;
                } else if (view.scores() == null) {
                    yield REPLACED;
                }
                yield view.appliesFrom().isAfter(today) ? COMING : EARLIER;
            }
        };
    }

    public String label() {
        return label;
    }

    public String style() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
