package dev.ercs.facts;

/** Asks the sheet "Score bands" about a sum of barrier weights. */
public final class WeightSum extends Lookup {
    private final Assessment assessment;
    private final int sum;

    public WeightSum(Assessment assessment, int sum) {
        super(assessment);
        this.assessment = assessment;
        this.sum = sum;
        ask();
    }

    public int getSum() {
        return sum;
    }

    public void setBarrierScore(int barrierScore) {
        answer(0);
        assessment.getFindings().setBarrierScore(sum, barrierScore);
    }

    @Override
    public String name() {
        return Integer.toString(sum);
    }

    @Override
    public String describe() {
        return "a weight sum of " + sum;
    }
}
