package dev.ercs.internal.files;

/** A part of a message that each front words for itself. */
@FunctionalInterface
public interface Phrase {
    String in(Wording wording);
}
