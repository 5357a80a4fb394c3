package io.bmi160.simulator;

/** Carried face up by someone who walks evenly: a dip and a rise for each step, and a sway for each two. */
final class Walk implements Motion {
    private static final double SLOWEST_STEPS_PER_SECOND = 0.8;
    private static final double FASTEST_STEPS_PER_SECOND = 3;
    private static final double BOUNCE_MPS2 = 0.4 * GRAVITY_MPS2;
    private static final double SWAY_MPS2 = 0.05 * GRAVITY_MPS2;

    private final double stepsPerSecond;
    private final double startSeconds;
    private final long steps;

    /** Stands still before the start and after the last step. */
    Walk(double stepsPerSecond, double startSeconds, long steps) {
        if (!(stepsPerSecond >= SLOWEST_STEPS_PER_SECOND && stepsPerSecond <= FASTEST_STEPS_PER_SECOND)) {
            throw new IllegalArgumentException("A walk has 0.8 to 3 steps a second, not " + stepsPerSecond);
        }
        if (steps < 0 || !Double.isFinite(startSeconds)) {
            throw new IllegalArgumentException(
                    "A walk needs a finite start and 0 steps or more, not " + startSeconds + " s and " + steps);
        }
        this.stepsPerSecond = stepsPerSecond;
        this.startSeconds = startSeconds;
        this.steps = steps;
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        double taken = (seconds - startSeconds) * stepsPerSecond;
        double strideRad = taken > 0 && taken < (double) steps ? Math.PI * (taken - 2 * Math.floor(taken / 2)) : 0;
        mps2[0] = 0;
        mps2[1] = SWAY_MPS2 * Math.sin(strideRad);
        mps2[2] = GRAVITY_MPS2 - BOUNCE_MPS2 * Math.sin(2 * strideRad);
    }
}
