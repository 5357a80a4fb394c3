package io.bmi160.simulator.chip;

/**
 * A second-order Butterworth filter for one axis. The datasheet gives the 3 dB points only, so the shape is ours. Its
 * state means something else under other coefficients, so it must be settled anew after a change of the cut-off.
 */
final class LowPass {
    /** Keeps a decaying output out of the subnormal numbers, which are very slow. */
    private static final double FLOOR = 1e-30;

    private double gain;
    private double feedback1;
    private double feedback2;
    private double delaySeconds;
    private double in1;
    private double in2;
    private double out1;
    private double out2;

    void tune(double cutoffHz, double rateHz) {
        double k = Math.tan(Math.PI * cutoffHz / rateHz);
        double scale = 1 / (1 + Math.sqrt(2) * k + k * k);
        gain = k * k * scale;
        feedback1 = 2 * (k * k - 1) * scale;
        feedback2 = (1 - Math.sqrt(2) * k + k * k) * scale;
        delaySeconds = 1 / (Math.sqrt(2) * k * rateHz);
    }

    /** Returns the group delay well below the cut-off. */
    double delaySeconds() {
        return delaySeconds;
    }

    void settleAt(double value) {
        in1 = value;
        in2 = value;
        out1 = value;
        out2 = value;
    }

    void accept(double in) {
        double out = gain * (in + 2 * in1 + in2) + FLOOR - feedback2 * out2 - feedback1 * out1;
        in2 = in1;
        in1 = in;
        out2 = out1;
        out1 = out;
    }

    double output() {
        return out1;
    }
}
