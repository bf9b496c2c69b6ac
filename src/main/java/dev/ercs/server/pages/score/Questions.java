package dev.ercs.server.pages.score;

import dev.ercs.Choice;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.html.MatrixGrid;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scheme's form, with its answers. What it shows is exactly what it gives to be scored. */
sealed interface Questions permits ErcsQuestions, ErcQuestions {
    /** Returns the answers as an occurrence; null before the first answer. */
    @Nullable
    Occurrence<?> occurrence(@Nullable String id, @Nullable LocalDate date);

    MatrixGrid matrix();

    /** Returns what the analyst should know about how the form was filled in. */
    List<String> notes();

    /** Returns the key of a result's cell in the matrix; empty if it has none. */
    String cellOf(Result result);

    /** Returns a code if it is among the choices, or else nothing: a form cannot show what it does not offer. */
    static String among(List<Choice> choices, String code) {
        return choices.stream().anyMatch(choice -> choice.code().equals(code)) ? code : "";
    }
}
