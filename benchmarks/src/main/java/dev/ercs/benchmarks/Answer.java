package dev.ercs.benchmarks;

import dev.ercs.ErcsResult;
import java.math.BigDecimal;

/** What every contender must agree on. */
record Answer(String score, String colour, BigDecimal value) {
    static Answer of(Object answer) {
        return answer instanceof ErcsResult result
                ? new Answer(result.score(), result.colour(), result.numericalValue())
                : (Answer) answer;
    }

    boolean agreesWith(Answer other) {
        return score.equals(other.score) && colour.equals(other.colour) && value.compareTo(other.value) == 0;
    }
}
