package io.bmi160.commissioning.check;

/** What came of one check. Immutable. */
final class Verdict {
    enum Outcome {
        PASS,
        FAIL,
        SKIPPED
    }

    final String name;
    final Outcome outcome;
    final Figure figure;

    /** For a failure the cure, for a skipped check the reason, and otherwise a remark or nothing. */
    final String hint;

    private Verdict(String name, Outcome outcome, Figure figure, String hint) {
        this.name = name;
        this.outcome = outcome;
        this.figure = figure;
        this.hint = hint;
    }

    static Verdict pass(String name, Figure figure, String remark) {
        return new Verdict(name, Outcome.PASS, figure, remark);
    }

    static Verdict fail(String name, Figure figure, String cure) {
        return new Verdict(name, Outcome.FAIL, figure, cure);
    }

    static Verdict skip(String name, Figure figure, String reason) {
        return new Verdict(name, Outcome.SKIPPED, figure, reason);
    }

    static Verdict skip(String name, String reason) {
        return skip(name, Figure.NONE, reason);
    }

    /** Passes a figure that is within its limits, and fails any other. */
    static Verdict judge(String name, Figure figure, String cure) {
        return figure.isWithinLimits() ? pass(name, figure, "") : fail(name, figure, cure);
    }
}
