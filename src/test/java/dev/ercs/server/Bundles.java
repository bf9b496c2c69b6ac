package dev.ercs.server;

import dev.ercs.testing.Amendment;
import dev.ercs.testing.SmallRules;

/** Versions of the small rule set. They share two contents of the tables, so that only one needs a compile. */
final class Bundles {
    /** What the contract's example is worth under the shipped tables, and under the amended ones. */
    static final String SHIPPED_VALUE = "100";

    static final String AMENDED_VALUE = "120";

    private Bundles() {}

    static byte[] plain(String name, String version, String appliesFrom) {
        return SmallRules.amendment().manifest(name, version, appliesFrom).bundle();
    }

    static byte[] amended(String name, String version, String appliesFrom) {
        return amendment(name, version, appliesFrom).bundle();
    }

    static Amendment amendment(String name, String version, String appliesFrom) {
        return SmallRules.amendment()
                .manifest(name, version, appliesFrom)
                .value("X", 4, Integer.valueOf(AMENDED_VALUE));
    }

    /** Returns a version whose check warns of a hidden row. */
    static byte[] withWarning(String name, String version, String appliesFrom) {
        Amendment amendment = amendment(name, version, appliesFrom);
        amendment.sheet("Matrix").getRow(amendment.row("Matrix", "E", 9) - 1).setZeroHeight(true);
        return amendment.bundle();
    }
}
