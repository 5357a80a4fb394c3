package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilterChangeTest {
    /** The datasheet's 3 dB points by rate code, from 5 for the accelerometer and from 6 for the gyroscope. */
    private static final double[] ACCEL_CUTOFF_HZ = {5.06, 10.12, 20.25, 40.5, 80, 162, 324, 684};

    private static final double[] GYRO_CUTOFF_HZ = {10.7, 20.8, 39.9, 74.6, 136.6, 254.6, 523.9, 890};
    private static final double TONE_HZ = 25;

    /** No sample may exceed the tone times the gain of a Butterworth filter, 1 / sqrt(1 + (f / cutoff)^4). */
    @ParameterizedTest
    @EnumSource(names = {"ACCEL", "GYRO"})
    void afterAnyChangeAToneIsNoLargerThanTheNewFilterLeavesIt(StreamType type) {
        boolean isAccel = type == StreamType.ACCEL;
        double peak = isAccel ? 30 : 2;
        Truth truth = new Truth();
        Host host = Host.of(quiet().observer(truth).motion(tone(peak)));
        host.set(0x41, 0x0C).accelOn().gyroOn().fifo(isAccel ? 0x50 : 0x90).waitMicros(2_000_000);
        SplittableRandom random = new SplittableRandom(1);
        for (int change = 0; change < 300; change++) {
            int rate = random.nextInt(8);
            int bandwidth = random.nextInt(3);
            if (isAccel && random.nextInt(5) == 0) {
                host.set(0x40, 0x88).waitMicros(50_000); // By way of undersampling.
            }
            host.set(isAccel ? 0x40 : 0x42, bandwidth << 4 | rate + (isAccel ? 5 : 6));
            truth.all.clear();
            host.set(isAccel ? 0x41 : 0x43, isAccel ? 0x08 + 4 * random.nextInt(2) : random.nextInt(4));
            host.waitMicros(170_000 + random.nextInt(40_000)).caughtUp();

            double cutoffHz = (isAccel ? ACCEL_CUTOFF_HZ : GYRO_CUTOFF_HZ)[rate] * (1 << bandwidth) / 4;
            double most = peak * (0.002 + 1 / Math.sqrt(1 + Math.pow(TONE_HZ / cutoffHz, 4)));
            assertThat(Arrays.stream(truth.axis(type, 0)).map(Math::abs).max().orElseThrow())
                    .as("change %d, to a cut-off of %s Hz", change, cutoffHz)
                    .isLessThan(most);
        }
    }

    private static Motion tone(double peak) {
        Motion machine = Motion.machine(TONE_HZ, peak);
        return new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                machine.acceleration(seconds, mps2);
            }

            @Override
            public void angularRate(double seconds, double[] radps) {
                machine.acceleration(seconds, radps);
            }
        };
    }
}
