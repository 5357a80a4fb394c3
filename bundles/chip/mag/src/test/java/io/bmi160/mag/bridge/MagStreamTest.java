package io.bmi160.mag.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Vector3;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.calibration.Correction;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.config.ConfigValues;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MagStreamTest {
    private static final int STALE = 1;
    private static final int INVALID = 2;
    private static final int OVERFLOW = 3;
    private static final int BUG = 4;

    private final double[] field = new double[3];
    private int alarms;
    private final MagStream stream = new MagStream(
            new Readout(),
            25,
            new Correction(
                    "test",
                    Optional.empty(),
                    new MagSettings(new ConfigValues(Map.of("axes", "y,-x,z"))).axes,
                    new Unturned(1, 2, false)),
            () -> alarms++);

    private record Unturned(double accelRateHz, int accelRangeG, boolean isAccelUndersampled) implements ChipSettings {
        @Override
        public Vector3 toUserAxes(Vector3 alongChipAxes) {
            return alongChipAxes;
        }
    }

    /** The first byte is x, and the second says what is wrong. */
    private record Readout(
            int triggerRegister,
            int triggerValue,
            int dataRegister,
            int burstBytes,
            long measurementNanos,
            double rangeMicrotesla,
            int frozenAfterBursts)
            implements MagReadout {
        Readout() {
            this(0, 0, 0, 2, 0, 100, 4);
        }

        @Override
        public MagBurst convert(byte[] data, double[] microtesla) {
            microtesla[0] = data[1] == OVERFLOW ? Double.POSITIVE_INFINITY : data[0];
            microtesla[1] = 20;
            microtesla[2] = 30;
            return switch (data[1]) {
                case STALE -> MagBurst.STALE;
                case INVALID -> MagBurst.INVALID;
                case BUG -> throw new ArithmeticException("oops");
                default -> MagBurst.MEASURED;
            };
        }
    }

    private boolean convert(int x, int flaw) {
        return stream.convert(new byte[] {(byte) x, (byte) flaw, 0, 0, 0, 0, 0, 0}, field);
    }

    private void feed(int... xs) {
        for (int x : xs) {
            convert(x, 0);
        }
    }

    @Test
    void anOverflowIsClippedAndSpoilsOnlyTheAxisThatItIsMappedTo() {
        assertThat(convert(10, 0)).isFalse();
        assertThat(field).containsExactly(20, -10, 30);

        assertThat(convert(10, OVERFLOW)).isTrue();
        assertThat(field).containsExactly(20, Double.NaN, 30);
        assertThat(stream.failure()).isEmpty();
    }

    @Test
    void deadBytesAreInvalidButNotClippedAndRaiseOneAlarm() {
        assertThat(convert(10, INVALID)).isFalse();
        convert(10, STALE);

        assertThat(field).containsOnly(Double.NaN);
        assertThat(alarms).isOne();
        assertThat(stream.failure().orElseThrow()).contains("supply", "pull-up");
        assertThat(stream.isTooSlow()).isFalse();
    }

    @Test
    void aModelsBugStaysOutOfTheDriver() {
        convert(10, BUG);

        assertThat(field).containsOnly(Double.NaN);
        assertThat(stream.failure().orElseThrow()).contains("ArithmeticException: oops");
    }

    @Test
    void oneLateMeasurementAmongManyDoesNotBlameThePreset() {
        feed(1, 2, 3);
        convert(4, STALE);

        assertThat(stream.failure()).isPresent();
        assertThat(stream.isTooSlow()).isFalse();
    }

    @Test
    void noiseThatCeasesMeansFrozen() {
        feed(1, 2, 1, 2, 2, 2);
        assertThat(stream.failure()).isEmpty();

        feed(2);
        assertThat(field).containsOnly(Double.NaN);
        assertThat(stream.failure().orElseThrow()).contains("noise", "supply");
    }

    @Test
    void neitherASourceWithoutNoiseNorALongOverflowIsFrozen() {
        feed(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 4, 5);
        for (int i = 0; i < 10; i++) {
            convert(5, OVERFLOW);
        }

        assertThat(stream.failure()).isEmpty();
    }
}
