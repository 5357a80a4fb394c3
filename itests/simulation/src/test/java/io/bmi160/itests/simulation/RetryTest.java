package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How often a chip is reset while that does not help. Each try resets it twice: to set it up, and to suspend it. */
class RetryTest {
    @ParameterizedTest
    @EnumSource(names = {"STREAMS_STOP", "ACCEL_DIES"})
    void aFaultThatOutlastsResetsIsTriedOnceInSomeSeconds(Fault fault) {
        try (Rig rig = started(Bus.I2C)) {
            fault.begin(rig.chip.faults(), 0);
            assertThat(resetsWithin(rig, 60_000)).isLessThan(60);
            assertThat(resetsWithin(rig, 60_000)).isBetween(16L, 22L);

            fault.end(rig.chip.faults());
            assertThat(runsWithin(rig, 7000)).isTrue();

            rig.runMillis(3000).chip.faults().reset();
            assertThat(runsWithin(rig.runMillis(200), 300))
                    .as("the next fault starts afresh")
                    .isTrue();
        }
    }

    @Test
    void aFaultThatReturnsAfterEachResetIsTriedEverMoreSlowly() {
        try (Rig rig = started(Bus.SPI)) {
            rig.sensor.listen(batch -> rig.chip.faults().freeze());
            long before = 0;
            for (int tenth = 0; tenth < 1200; tenth++) {
                before = tenth == 600 ? rig.chip.softResets() : before;
                if (rig.runMillis(100).sensor.status().state() == SensorState.RECOVERING) {
                    rig.chip.faults().thaw();
                }
            }
            assertThat(rig.sensor.status().faults()).isGreaterThan(10);
            assertThat(rig.chip.softResets() - before).isBetween(16L, 22L);
        }
    }

    @ParameterizedTest
    @CsvSource({"SPI, 0", "SPI, 2000", "SPI_3_WIRE, 0", "SPI_3_WIRE, 60000", "I2C, 0", "I2C, 2000", "I2C, 60000"})
    void aChipThatIsSwappedDuringALongPauseRunsWithinASecond(Bus bus, int awayMillis) {
        for (int millis = 30_000; millis < 37_000; millis += Effort.of(3600, 700)) {
            try (Rig rig = started(bus)) {
                rig.chip.faults().freeze();
                rig.runMillis(millis).chip.faults().powerOff();
                rig.runMillis(awayMillis).chip.faults().replace();
                assertThat(runsWithin(rig, 1000)).as("after %d ms", millis).isTrue();
            }
        }
    }

    /** A counter that reads zero looks like one that steps as the sensor starts. */
    @Test
    void aBusThatGoesLowWhileASensorStartsIsFoundOut() {
        for (int millis = 0; millis < 160; millis += Effort.of(14, 2)) {
            try (Rig rig = started(Bus.SPI)) {
                rig.runMillis(300)
                        .rates(100, 100)
                        .runMillis(millis)
                        .chip
                        .faults()
                        .stuckAt(0x00);

                assertThat(rig.runMillis(5000).sensor.status().state())
                        .as("after %d ms", millis)
                        .isEqualTo(SensorState.RECOVERING);
            }
        }
    }

    @Test
    void newSettingsEndALongPause() {
        try (Rig rig = started(Bus.SPI)) {
            rig.chip.faults().breakSensor(StreamType.ACCEL);
            assertThat(runsWithin(rig.runMillis(32_000).rates(0, 100), 300)).isTrue();
        }
    }

    private static Rig started(Bus bus) {
        Rig rig = new Rig(bus.chip().motion(Motion.still())).rates(100, 0).start();
        rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
        return rig;
    }

    private static long resetsWithin(Rig rig, long millis) {
        long before = rig.chip.softResets();
        return rig.runMillis(millis).chip.softResets() - before;
    }

    private static boolean runsWithin(Rig rig, long millis) {
        return rig.sensor.runUntil(() -> rig.sensor.status().state() == SensorState.RUNNING, Duration.ofMillis(millis));
    }
}
