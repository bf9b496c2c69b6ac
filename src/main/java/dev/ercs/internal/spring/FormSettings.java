package dev.ercs.internal.spring;

/** The settings under {@code ercs-form}, for {@link MisspeltSettings}. Annotations read their values. */
public record FormSettings(boolean enabled, String path) {}
