package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.Quirk;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chip feels a constant motion without noise, so a sample that has not settled is one with another value. */
class SettlingTest {
    private static final double RADPS = 1.5;

    @ParameterizedTest
    @CsvSource({"12.5, 25, osr4", "100, 100, normal", "1600, 3200, normal", "1600, 1600, osr4", "400, 0, none"})
    void aStreamBeginsOnceItHasSettled(double accelHz, double gyroHz, String filter) {
        try (Rig rig = rig().rates(accelHz, gyroHz)) {
            rig.sensor.set(Map.of("accel.filter", filter, "gyro.filter", filter));
            rig.runMillis(3000);

            assertThat(rig.ledger.accel.delivered).isGreaterThan((long) accelHz);
            assertThat(rig.sensor.status().stream(StreamType.ACCEL).unsettled())
                    .isGreaterThanOrEqualTo((long) (0.05 * accelHz));
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void aNewFilterIsAnExactGapInItsOwnStreamAndANewRangeIsNone() {
        try (Rig rig = rig().runMillis(1000)) {
            long atStart = rig.sensor.status().stream(StreamType.ACCEL).unsettled();
            rig.sensor.set("accel.filter", "osr2").set("gyro.range.dps", 250);
            rig.runMillis(1000).stopAndAssertBalanced();

            // Twice four periods and 2.5 ms.
            assertThat(total(rig.ledger.accel)).isEqualTo(Gap.exact(9, LossCause.SETTLING));
            assertThat(rig.ledger.gyro.gaps).isEmpty();
            assertThat(rig.sensor.status().stream(StreamType.ACCEL).unsettled()).isEqualTo(atStart + 9);
        }
    }

    @ParameterizedTest
    @CsvSource({"suspend, 40", "fast-startup, 6"})
    void eachWakeOfTheGyroscopeIsAnExactGap(String standby, int withheld) {
        try (Rig rig = rig().rates(100, 800)) {
            rig.sensor.set(Map.of("gyro.wake.on", "int1", "gyro.sleep.on", "int1", "gyro.standby", standby));
            rig.chip.drivePin(InterruptPin.INT1, PinSignal.square(1));
            rig.runMillis(5400).stopAndAssertBalanced();

            assertThat(rig.chip.gyroWakeUps()).isEqualTo(5);
            assertThat(total(rig.ledger.gyro)).isEqualTo(Gap.exact(5L * withheld, LossCause.SETTLING));
            assertThat(rig.ledger.accel.gaps).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void noChangeOrFaultLetsAnUnsettledSampleThrough(int seed) {
        Random random = new Random(seed * 7919L);
        try (Rig rig = rig()) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            for (int change = 0; change < Effort.of(40, 150); change++) {
                RandomSettings.change(rig.sensor, random);
                Fault fault = random.nextBoolean() ? Fault.HOST_HELD_BEFORE : Fault.FIFO_READ_BREAKS_OFF;
                int size = random.nextInt(100);
                rig.beforeTransfer(random.nextInt(200), () -> fault.begin(rig.chip.faults(), size));
                rig.runMillis(random.nextInt(500));
            }
            assertThat(rig.ledger.accel.delivered + rig.ledger.gyro.delivered).isGreaterThan(1000);
        }
    }

    private static Gap total(StreamLedger stream) {
        return stream.gaps.stream().reduce(Gap.NONE, Gap::plus);
    }

    private static Rig rig() {
        Motion motion = Motion.constant(new Vector3(0, 0, Motion.GRAVITY_MPS2), new Vector3(0, 0, RADPS));
        Rig rig = new Rig(Bus.SPI.chip().motion(motion).noise(false).quirks(Set.of(Quirk.FILTERS_SETTLE_SLOWLY)));
        rig.sensor.listen(batch -> {
            // Within half a count at the widest range.
            for (int i = 0; i < batch.accel().size(); i++) {
                assertThat(batch.accel().z(i)).isCloseTo(Motion.GRAVITY_MPS2, within(0.003));
            }
            for (int i = 0; i < batch.gyro().size(); i++) {
                assertThat(batch.gyro().z(i)).isCloseTo(RADPS, within(0.0006));
            }
        });
        return rig;
    }
}
