package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.PowerMode;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.Quirk;
import io.bmi160.support.config.CheckedConfig;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The PMU trigger. Its register values are the datasheet's. */
class GyroSleepTest {
    private static final int PMU_TRIGGER = 0x6C;
    /** Shaken for the first second of every eight. */
    private static final Motion NOW_AND_THEN = (seconds, mps2) -> {
        mps2[0] = seconds % 8 < 1 ? 8 * Math.sin(2 * Math.PI * 10 * seconds) : 0;
        mps2[1] = 0;
        mps2[2] = Motion.GRAVITY_MPS2;
    };

    @ParameterizedTest
    @CsvSource({
        "SPI, suspend, 100, 400, false, 0x34",
        "I2C, suspend, 0, 100, true, 0x34",
        "SPI, fast-startup, 50, 1600, true, 0x14",
        "I2C, fast-startup, 100, 25, false, 0x14"
    })
    void motionWakesItAndItsSleepIsNoLoss(Bus bus, String standby, int accelHz, int gyroHz, boolean quirky, int value) {
        Set<Quirk> quirks = quirky ? EnumSet.allOf(Quirk.class) : EnumSet.noneOf(Quirk.class);
        try (Rig rig = new Rig(bus.chip().motion(NOW_AND_THEN).quirks(quirks)).rates(accelHz, gyroHz)) {
            rig.sensor
                    .set(Map.of("gyro.wake.on", "motion", "gyro.sleep.on", "rest", "gyro.standby", standby))
                    .set("latency.ms", 500)
                    .with(engines());
            rig.runMillis(7500);

            assertThat(rig.chip.peek(PMU_TRIGGER)).isEqualTo(value);
            assertThat(rig.sensor.status().powerMode(StreamType.GYRO))
                    .isEqualTo(standby.equals("suspend") ? PowerMode.SUSPEND : PowerMode.FAST_STARTUP);
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.sensor.latest().flatMap(Sample::gyro)).isEmpty();

            rig.runMillis(1300);
            assertThat(rig.sensor.latest().flatMap(Sample::gyro)).isPresent();
            rig.runMillis(22_000);

            assertThat(rig.chip.gyroWakeUps()).isEqualTo(3);
            assertThat(rig.sensor.status().faults()).isZero();
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(200);
            rig.stopAndAssertBalanced();
            rig.ledger.assertOnlyUnsettledLost();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void whateverAPinAndTheHostDoNoSampleIsMisdatedOrMissedInSilence(int seed) {
        Random random = new Random(seed * 7919L);
        try (Rig rig = onPin(seed % 2 == 0 ? Bus.SPI : Bus.I2C, seed % 4 < 2 ? "suspend" : "fast-startup")) {
            rig.ledger.gyro.exactGapsAreChecked = false;
            rig.rates(100, seed < 5 ? 800 : 50);
            for (int change = 0; change < 40; change++) {
                rig.chip.drivePin(InterruptPin.INT1, PinSignal.square(Math.pow(10, random.nextDouble(0, 1.8))));
                if (random.nextBoolean()) {
                    rig.chip.faults().stall(Duration.ofMillis(random.nextInt(300)));
                }
                rig.runMillis(random.nextInt(500));
            }
            rig.chip.drivePin(InterruptPin.INT1, PinSignal.steady(true));
            rig.runMillis(1000);

            assertThat(rig.chip.gyroWakeUps()).isGreaterThan(20);
            assertThat(rig.ledger.gyro.reportedLost()).isGreaterThanOrEqualTo(rig.ledger.gyro.missed);
            long unsettled = rig.sensor.status().stream(StreamType.GYRO).unsettled();
            assertThat(rig.ledger.gyro.missed - unsettled).isLessThan(rig.ledger.gyro.delivered + unsettled);
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(500);
            assertThat(rig.chip.softResets()).isEqualTo(1);
        }
    }

    @Test
    void anActiveLowPinAndAResetAreFollowed() {
        try (Rig rig = onPin(Bus.SPI, "suspend")) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            rig.sensor.set("int1.input", "low");
            rig.chip.drivePin(InterruptPin.INT1, PinSignal.steady(true));
            rig.runMillis(1000).chip.faults().reset();
            assertThat(rig.runMillis(1500).chip.peek(0x03)).isEqualTo(0x10);

            rig.chip.drivePin(InterruptPin.INT1, PinSignal.steady(false));

            assertThat(rig.runMillis(500).sensor.latest().flatMap(Sample::gyro)).isPresent();
        }
    }

    @Test
    void aGyroscopeThatIsAwakeAndSilentIsStillAFault() {
        try (Rig rig = onPin(Bus.SPI, "suspend")) {
            rig.chip.drivePin(InterruptPin.INT1, PinSignal.steady(true));
            rig.runMillis(500).chip.faults().freeze(StreamType.GYRO);

            assertThat(rig.runMillis(1500).sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("gyroscope", "samples");
        }
    }

    @Test
    void withoutItsEnginesItStaysAwakeAndSaysWhy() {
        try (Rig rig = new Rig(Bus.SPI.chip().motion(Motion.still()))) {
            rig.sensor.set(Map.of("gyro.wake.on", "motion", "gyro.sleep.on", "rest"));
            assertThat(rig.runMillis(5000).chip.peek(PMU_TRIGGER)).isZero();
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("any.motion.enabled");

            rig.sensor.with(engines());

            assertThat(rig.runMillis(5000).chip.gyroSleeps()).isEqualTo(1);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    private static Rig onPin(Bus bus, String standby) {
        Rig rig = new Rig(bus.chip());
        rig.sensor.set(Map.of("gyro.wake.on", "int1", "gyro.sleep.on", "int1", "gyro.standby", standby));
        return rig;
    }

    private static EventsFeature engines() {
        Map<String, Object> keys =
                Map.of("any.motion.enabled", true, "no.motion.enabled", true, "no.motion.duration.ms", 2560);
        return new EventsFeature(new CheckedConfig<>(keys, EventsSettings::new).settings());
    }
}
