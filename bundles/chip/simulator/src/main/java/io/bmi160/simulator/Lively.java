package io.bmi160.simulator;

/**
 * Swings in yaw, pitch and roll at unrelated frequencies, and bobs up and down. Now and then it is tapped from above,
 * or dropped and caught. All sensors tell the same story.
 */
final class Lively implements Motion {
    private static final Swing YAW_RAD = new Swing(1.2, 0.11);
    private static final Swing BOB_MPS2 = new Swing(0.8, 1.7);
    private static final Swing WARMTH_KELVIN = new Swing(1.5, 0.004);
    private static final double CYCLE_SECONDS = 20;
    private static final double[] TAP_SECONDS = {3.1, 6.6, 6.8};
    private static final double TAP_LENGTH_SECONDS = 0.002;
    private static final double TAP_G = -1.8;
    private static final double DROP_SECONDS = 14;
    private static final double FALL_LENGTH_SECONDS = 0.2;
    private static final double CATCH_G = 0.75;

    private final Swing rollRad;
    private final Swing pitchRad;
    private final Motion machine;

    private Lively(Swing rollRad, Swing pitchRad, Motion machine) {
        this.rollRad = rollRad;
        this.pitchRad = pitchRad;
        this.machine = machine;
    }

    static Lively inHand() {
        return new Lively(new Swing(0.6, 0.23), new Swing(0.4, 0.37), Rotor.of(0, 0));
    }

    /** It lies level for the first seconds, and then tips for under two to one side after another. */
    static Lively demo() {
        return new Lively(
                new Swing(0.7, 0.05, 31, 3),
                new Swing(0.7, 0.025, 125, 3),
                Rotor.of(25, 0.3).withHarmonics(0.4, 0.25));
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        double roll = rollRad.at(seconds);
        double pitch = pitchRad.at(seconds);
        double up = GRAVITY_MPS2 * (1 + mishapG(seconds % CYCLE_SECONDS)) + BOB_MPS2.at(seconds);
        double level = up * Math.cos(pitch);
        machine.acceleration(seconds, mps2);
        mps2[0] -= up * Math.sin(pitch);
        mps2[1] += level * Math.sin(roll);
        mps2[2] = (mps2[2] - GRAVITY_MPS2) + level * Math.cos(roll);
    }

    @Override
    public void angularRate(double seconds, double[] radps) {
        double roll = rollRad.at(seconds);
        double pitch = pitchRad.at(seconds);
        double pitchRate = pitchRad.rateAt(seconds);
        double yawRate = YAW_RAD.rateAt(seconds);
        double levelYawRate = yawRate * Math.cos(pitch);
        double sinRoll = Math.sin(roll);
        double cosRoll = Math.cos(roll);
        radps[0] = rollRad.rateAt(seconds) - yawRate * Math.sin(pitch);
        radps[1] = pitchRate * cosRoll + levelYawRate * sinRoll;
        radps[2] = levelYawRate * cosRoll - pitchRate * sinRoll;
    }

    @Override
    public void magneticField(double seconds, double[] microtesla) {
        Earth.field(YAW_RAD.at(seconds), pitchRad.at(seconds), rollRad.at(seconds), microtesla);
    }

    @Override
    public double temperatureCelsius(double seconds) {
        return 25 + WARMTH_KELVIN.at(seconds);
    }

    /** The catch takes away the speed of the fall, and the ends of both slope so that neither is a tap. */
    private static double mishapG(double seconds) {
        for (double tap : TAP_SECONDS) {
            if (seconds >= tap && seconds < tap + TAP_LENGTH_SECONDS) {
                return TAP_G;
            }
        }
        double dropped = seconds - DROP_SECONDS;
        return CATCH_G * plateau((dropped - FALL_LENGTH_SECONDS) * CATCH_G / FALL_LENGTH_SECONDS)
                - plateau(dropped / FALL_LENGTH_SECONDS);
    }

    private static double plateau(double fraction) {
        return Math.max(0, Math.min(1, 5 * Math.min(fraction, 1 - fraction)));
    }

    /** A sine, or an odd power of one, which rests between its peaks. */
    private static final class Swing {
        private final double amplitude;
        private final double radps;
        private final int power;
        private final double delaySeconds;

        Swing(double amplitude, double frequencyHz) {
            this(amplitude, frequencyHz, 1, 0);
        }

        Swing(double amplitude, double frequencyHz, int power, double delaySeconds) {
            this.amplitude = amplitude;
            this.radps = 2 * Math.PI * frequencyHz;
            this.power = power;
            this.delaySeconds = delaySeconds;
        }

        double at(double seconds) {
            double sine = Math.sin(radps * (seconds - delaySeconds));
            return amplitude * (power == 1 ? sine : Math.pow(sine, power));
        }

        double rateAt(double seconds) {
            double phase = radps * (seconds - delaySeconds);
            double sharpening = power == 1 ? 1 : power * Math.pow(Math.sin(phase), power - 1);
            return amplitude * radps * sharpening * Math.cos(phase);
        }
    }
}
