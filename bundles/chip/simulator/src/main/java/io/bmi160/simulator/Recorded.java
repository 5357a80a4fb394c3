package io.bmi160.simulator;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.motion.Replay;
import java.util.Arrays;

/** A recording as a motion, whose seconds count from the first row. */
final class Recorded implements Motion {
    /** Beyond any magnetometer's range, which is the one way in which it can say that it has no value. */
    private static final double INVALID_MICROTESLA = 1e6;

    final Replay replay;
    private final Motion still = Motion.still();

    Recorded(Replay replay) {
        this.replay = replay;
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        if (!replay.valueAt(StreamType.ACCEL, seconds, mps2)) {
            still.acceleration(seconds, mps2);
        }
    }

    @Override
    public void angularRate(double seconds, double[] radps) {
        replay.valueAt(StreamType.GYRO, seconds, radps);
    }

    @Override
    public void magneticField(double seconds, double[] microtesla) {
        if (!replay.valueAt(StreamType.MAG, seconds, microtesla)) {
            Arrays.fill(microtesla, INVALID_MICROTESLA);
        }
    }
}
