package dev.ercs.facts;

import org.jspecify.annotations.Nullable;

/** Asks the ERC sheet "Matrix" about an event. */
public final class IndexLookup extends CellLookup {
    private final Event event;

    public IndexLookup(Event event) {
        super(event);
        this.event = event;
    }

    public Event getEvent() {
        return event;
    }

    public @Nullable String getOutcome() {
        return event.getOutcome();
    }

    /** Tells whether a row's effectiveness, a code or {@code ALL}, covers the event. */
    public boolean isCoveredBy(String effectiveness) {
        return effectiveness.equals("ALL") || effectiveness.equals(event.getBarrierEffectiveness());
    }

    @Override
    public String name() {
        return event.getOutcome() + " with " + event.getBarrierEffectiveness();
    }
}
