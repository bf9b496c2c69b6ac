package dev.ercs.facts;

/** A question to a decision table. Unless the occurrence is refused, exactly one row must answer it. */
public abstract class Lookup {
    private final Subject subject;
    private int answered;
    private boolean withdrawn;

    Lookup(Subject subject) {
        this.subject = subject;
    }

    /** Notes that an answer is now expected. */
    final void ask() {
        subject.report().lookups().add(this);
    }

    /** Notes the answer to one part of the question, counted from 0. */
    final void answer(int part) {
        if ((answered & (1 << part)) != 0) {
            throw new IllegalStateException("more than one row answers for " + describe());
        }
        answered |= 1 << part;
    }

    /** Returns one bit for each part that needs an answer. */
    int parts() {
        return 1;
    }

    final Subject subject() {
        return subject;
    }

    public final boolean isAnswered() {
        return (answered & parts()) == parts();
    }

    /** Accepts that no row answers. */
    public final void withdraw() {
        withdrawn = true;
    }

    public final boolean isOpen() {
        return !withdrawn && !isAnswered();
    }

    /** Returns what an explanation calls it: {@code {subject}} in a template's sentence. */
    public abstract String name();

    /** Returns what was asked, for a message. */
    public abstract String describe();
}
