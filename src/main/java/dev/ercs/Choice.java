package dev.ercs;

/**
 * One value of a list in a scheme.
 *
 * @param help a short description; empty if there is none
 */
public record Choice(String code, String label, String help) {}
