package dev.ercs.internal.scheme;

import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;

/** Converts between the forms that all schemes share and the public types that ERCS and ERC have of their own. */
public interface TypedScheme {
    Occurrence<?> typed(SchemeOccurrence occurrence);

    Result typed(SchemeResult result);

    SchemeOccurrence untyped(Occurrence<?> occurrence);

    SchemeResult untyped(Result result);
}
