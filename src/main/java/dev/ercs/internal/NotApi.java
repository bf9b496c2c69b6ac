package dev.ercs.internal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a member of an API class that is public only because another of our packages calls it. It may change. */
@Documented
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface NotApi {}
