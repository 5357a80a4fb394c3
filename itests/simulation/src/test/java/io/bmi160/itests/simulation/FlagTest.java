package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.Route;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Engine;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a flag gets from the chip to a feature, and when it is said to have risen. The truth is the simulator's. */
class FlagTest {
    private static final int SINGLE_TAP = 0x20;
    private static final long POLL_NANOS = 10_000_000;

    /** A knock of 3 g along z for 2 ms, at 0.5 s and then every 0.337 s. */
    private static final Motion KNOCKS = (seconds, mps2) -> {
        mps2[0] = 0;
        mps2[1] = 0;
        mps2[2] = Motion.GRAVITY_MPS2 * (seconds >= 0.5 && (seconds - 0.5) % 0.337 < 0.002 ? 4 : 1);
    };

    private final List<SensorEvent> taps = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "SPI, AUTO, INT1, false",
        "I2C, AUTO, INT2, true",
        "SMBUS, INT2, INT2, false",
        "SPI_3_WIRE, INT1, INT1, true"
    })
    void aLineDatesAFlagToItsEdge(Bus bus, Route route, InterruptPin wired, boolean activeLow) {
        try (Rig rig = tapping(bus.chip().interruptLine(wired, activeLow, activeLow), route)) {
            assertEachTapOnce(rig.runMillis(10_000));
            assertThat(taps).allMatch(tap -> tap.uncertaintyNanos() <= 100_000);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO,", "NONE, INT1", "INT2, INT1"})
    void withoutALineItIsDatedBetweenTwoLooks(Route route, InterruptPin wired) {
        SimulatedChip.Builder chip = Bus.I2C.chip();
        try (Rig rig = tapping(wired == null ? chip : chip.interruptLine(wired, false, false), route)) {
            assertEachTapOnce(rig.runMillis(10_000));
            // Half the interval, and half of a read of the FIFO that may hold a look up.
            assertThat(taps).allMatch(tap -> tap.uncertaintyNanos() < POLL_NANOS / 2 + 1_000_000);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LINE_CUT", "LINE_FLOATS", "LINE_GONE"})
    void aBadLineIsReportedAndLosesNoFlag(Fault fault) {
        try (Rig rig = tapping(Bus.SPI.chip().interruptLine(InterruptPin.INT1, false, false), Route.AUTO)) {
            fault.begin(rig.runMillis(1000).chip.faults(), 0);
            assertThat(rig.runMillis(3000).sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("polls");

            fault.end(rig.chip.faults());

            assertEachTapOnce(rig.runMillis(6000));
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0xFF})
    void oneDisturbedTransferNeitherMakesNorRepeatsNorLosesAFlag(int level) {
        for (int transfer : Effort.sample(15, 0, 60)) {
            taps.clear();
            try (Rig rig = tapping(Bus.SPI.chip(), Route.AUTO)) {
                rig.runMillis(520).beforeTransfer(transfer, () -> {
                    rig.chip.faults().stuckAt(level);
                    rig.beforeTransfer(1, rig.chip.faults()::unstick);
                });
                rig.runMillis(300);

                assertThat(taps).as("transfer %d", transfer).hasSize(1);
            }
        }
    }

    @Test
    void theLatchIsResetBetweenTheCommandsOfAGyroscopeThatNeverStarts() {
        try (Rig rig = tapping(Bus.SPI.chip(), Route.AUTO)) {
            rig.chip.faults().breakSensor(StreamType.GYRO);
            assertEachTapOnce(rig.runMillis(10_000));
        }
    }

    @Test
    void aNewRangeRaisesNoFlag() {
        try (Rig rig = tapping(Bus.SPI.chip().noise(false), Route.AUTO)) {
            rig.chip.setMotion(Motion.still());
            for (int range : new int[] {2, 16, 2, 8}) {
                rig.runMillis(400).sensor.set("accel.range.g", range);
            }

            assertThat(rig.runMillis(400).chip.peek(0x50)).isEqualTo(SINGLE_TAP);
            assertThat(taps).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFlagThatNoLookHasSeenYetIsDeliveredBeforeTheEnginesStop(boolean forGood) {
        try (Rig rig = tapping(Bus.SPI.chip(), Route.AUTO)) {
            rig.runMillis(500);
            while (rig.chip.fired(Engine.SINGLE_TAP) == 0) {
                rig.runMillis(1);
            }
            assertThat(taps).isEmpty();

            if (forGood) {
                rig.sensor.close();
            } else {
                rig.sensor.set("accel.range.g", 2);
                rig.runMillis(200);
            }

            assertThat(taps).hasSize(1);
        }
    }

    @Test
    void aDroppedResetOfTheLatchRepeatsNoFlag() {
        try (Rig rig = tapping(Bus.SPI.chip(), Route.AUTO)) {
            for (int i = 0; i < 30; i++) {
                rig.runMillis(337).chip.faults().dropWrites(1);
            }

            assertEachTapOnce(rig);
        }
    }

    private void assertEachTapOnce(Rig rig) {
        List<Long> truth = rig.chip.firedNanos(Engine.SINGLE_TAP);
        assertThat(truth).hasSizeGreaterThan(25);
        assertThat(taps).hasSameSizeAs(truth);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(taps.get(i).timeNanos())
                    .as("tap %d", i)
                    .isCloseTo(truth.get(i), within(taps.get(i).uncertaintyNanos()));
        }
    }

    /** Taps from pre-filtered data, at a quarter of the range, with the permanent latch. */
    private Rig tapping(SimulatedChip.Builder chip, Route route) {
        ScriptedFeature feature = new ScriptedFeature(
                "taps",
                demands -> demands.register(0x50, SINGLE_TAP, SINGLE_TAP)
                        .register(0x54, 0x0F, 0x0F)
                        .register(0x58, 0x08, 0x08)
                        .register(0x64, 0x1F, 0x04)
                        .interrupt(SINGLE_TAP, route, POLL_NANOS));
        boolean[] wasUp = {false};
        feature.need = AccelNeed.NORMAL;
        feature.onFlags = status -> {
            boolean up = (status.flags() & SINGLE_TAP) != 0;
            if (up && (!wasUp[0] || status.followsReset())) {
                feature.host.publish("knock", status.roseNanos(), status.uncertaintyNanos(), Map.of());
            }
            wasUp[0] = up;
            return up;
        };
        Rig rig = new Rig(chip.motion(KNOCKS));
        rig.sensor.with(feature).listenForEvents(taps::add);
        return rig;
    }
}
