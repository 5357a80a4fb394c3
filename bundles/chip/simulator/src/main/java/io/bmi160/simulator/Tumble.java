package io.bmi160.simulator;

/**
 * Spins about x, while x itself goes slowly round from north through down and south. The field so draws a spiral from
 * one pole of the chip to the other and back, and no two spirals coincide.
 */
final class Tumble implements Motion {
    private static final double YAW_RAD = Math.PI / 2;
    private static final double PITCH_RADPS = 2 * Math.PI / 29;
    private static final double ROLL_RADPS = 2 * Math.PI * 0.32;

    @Override
    public void acceleration(double seconds, double[] mps2) {
        double level = GRAVITY_MPS2 * Math.cos(PITCH_RADPS * seconds);
        mps2[0] = -GRAVITY_MPS2 * Math.sin(PITCH_RADPS * seconds);
        mps2[1] = level * Math.sin(ROLL_RADPS * seconds);
        mps2[2] = level * Math.cos(ROLL_RADPS * seconds);
    }

    @Override
    public void angularRate(double seconds, double[] radps) {
        radps[0] = ROLL_RADPS;
        radps[1] = PITCH_RADPS * Math.cos(ROLL_RADPS * seconds);
        radps[2] = -PITCH_RADPS * Math.sin(ROLL_RADPS * seconds);
    }

    @Override
    public void magneticField(double seconds, double[] microtesla) {
        Earth.field(YAW_RAD, PITCH_RADPS * seconds, ROLL_RADPS * seconds, microtesla);
    }
}
