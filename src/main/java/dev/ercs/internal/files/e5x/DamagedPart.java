package dev.ercs.internal.files.e5x;

/** One file of an archive cannot be read, though the others may. */
final class DamagedPart extends Exception {
    private static final long serialVersionUID = 1L;

    private final String fault;

    /** Takes what follows the file's name in a sentence, and then the cure. */
    DamagedPart(String fault) {
        super(fault, null, false, false);
        this.fault = fault;
    }

    static DamagedPart corrupt() {
        return new DamagedPart("is damaged or cut short. Get a new copy.");
    }

    String about(String subject) {
        return subject + " " + fault;
    }
}
