package dev.ercs.internal.scheme;

import dev.ercs.Questionnaire;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;

/** What a form asks of a scheme, be it ours or one that a host draws. */
public interface SchemeForm extends SchemeWords {
    Form form(String language);

    /** Returns what its form says beside a result. */
    Form.Remarks remarks(SchemeOccurrence occurrence, SchemeResult result);

    /** Returns its tables as the route {@code scheme} gives them. */
    Object view(String language);

    Questionnaire questionnaire(String language);
}
