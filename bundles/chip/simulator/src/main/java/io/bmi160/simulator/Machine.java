package io.bmi160.simulator;

/** An unbalanced rotor: the housing runs round an ellipse once a turn. */
final class Machine implements Motion {
    private final double frequencyHz;
    private final double amplitudeMps2;

    /** Takes the rotor's frequency and the peak acceleration along x. */
    Machine(double frequencyHz, double amplitudeMps2) {
        if (!(frequencyHz >= 0 && amplitudeMps2 >= 0 && Double.isFinite(frequencyHz + amplitudeMps2))) {
            throw new IllegalArgumentException("A machine needs a finite frequency and amplitude of 0 or more, not "
                    + frequencyHz + " Hz and " + amplitudeMps2 + " m/s²");
        }
        this.frequencyHz = frequencyHz;
        this.amplitudeMps2 = amplitudeMps2;
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        double turns = frequencyHz * seconds;
        double angle = 2 * Math.PI * (turns - Math.floor(turns));
        mps2[0] = amplitudeMps2 * Math.sin(angle);
        mps2[1] = amplitudeMps2 / 2 * Math.cos(angle);
        mps2[2] = GRAVITY_MPS2 + mps2[0] / 4;
    }
}
