package dev.ercs;

import java.io.Serializable;

/**
 * Names the rules that gave a result.
 *
 * @param digest covers the content of the rule set, not the bytes of its files
 */
public record RuleSetId(String name, String version, String digest) implements Serializable {}
