package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever came before, the chip ends as a fresh start with the last configuration leaves it. All along, the ledger fails
 * any sample with a wrong scale, and any hole without a gap.
 */
class EndStateTest {
    private static final int STEPS = 25;
    /** Without headers, nothing can show that a byte of the FIFO is wrong. */
    private static final List<Fault> FAULTS = List.copyOf(EnumSet.complementOf(EnumSet.of(Fault.FIFO_CORRUPT)));

    @TempDir
    Path stateFolder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("endstate.sequences", Effort.of(3, 40)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theChipEndsAsAfterAFreshStart(int seed) throws Exception {
        Random random = new Random(160_000L + seed * 7919L);
        SimulatedChip.Builder board = randomBoard(random);
        boolean withFeatures = random.nextBoolean();
        List<String> story = new ArrayList<>();
        try (Trial used = trial(board, withFeatures);
                Trial fresh = trial(board, withFeatures)) {
            for (int step = 0; step < STEPS; step++) {
                takeStep(used.rig, random, story);
                used.rig.sensor.run(Duration.ofNanos(random.nextLong(random.nextBoolean() ? 5_000_000 : 400_000_000)));
            }
            Map<String, String> last = used.rig.runMillis(4000).sensor.status().settings();
            Optional<Offsets> offsets = used.rig.sensor.commissioning().storedOffsets();
            fresh.rig.sensor.set(last);
            if (offsets.isPresent()) {
                fresh.rig.sensor.commissioning().setOffsets(offsets.get());
            }
            fresh.rig.runMillis(4000);

            assertThat(used.rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(used.rig.chip.nvmWrites()).isZero();
            assertThat(stateOf(used.rig)).as("%s", last).isEqualTo(stateOf(fresh.rig));
            if (used.rig.sensor.status().samples() > 0) {
                assertThat(used.rig.ledger.worstTimeErrorMicros())
                        .as("worst timestamp")
                        .isLessThan(3000);
            }
        } catch (AssertionError failure) {
            throw new AssertionError(failure.getMessage() + "\nafter " + story, failure);
        }
    }

    private static void takeStep(Rig rig, Random random, List<String> story) throws InterruptedException {
        if (random.nextInt(10) == 0) {
            runCommand(rig, random, story);
            return;
        }
        if (random.nextInt(4) > 0) {
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                story.add(RandomSettings.change(rig.sensor, random));
            }
            if (rig.chip.connector().description().contains("SPI")) {
                rig.sensor.set("ois.enabled", false);
            }
            return;
        }
        Fault fault = FAULTS.get(random.nextInt(FAULTS.size()));
        if (fault == Fault.GYRO_DIES
                && !rig.sensor.status().settings().get("gyro.wake.on").equals("never")) {
            // That looks like sleep, and ends with the next waking.
            return;
        }
        story.add(fault + " at " + rig.nowNanos());
        fault.begin(rig.chip.faults(), random.nextInt(200));
        rig.runMillis(fault.lasts() ? 30 + random.nextInt(500) : 0);
        fault.end(rig.chip.faults());
    }

    /** Half of them meet a fault on the way. */
    private static void runCommand(Rig rig, Random random, List<String> story) throws InterruptedException {
        Commissioning commissioning = rig.sensor.commissioning();
        int command = random.nextInt(5);
        story.add("command " + command + " at " + rig.nowNanos());
        if (random.nextBoolean()) {
            Fault fault = List.of(Fault.TRANSFER_FAILS, Fault.WRITE_DROPPED, Fault.BROWN_OUT)
                    .get(random.nextInt(3));
            rig.beforeTransfer(random.nextInt(150), () -> fault.begin(rig.chip.faults(), 0));
        }
        try {
            switch (command) {
                case 0 -> commissioning.selfTest();
                case 1 -> commissioning.calibrate();
                case 2 -> commissioning.calibrateGyro();
                case 3 ->
                    commissioning.setOffsets(
                            new Offsets(new Vector3(random.nextDouble(-1, 1), 0, 0), new Vector3(0, 0.1, 0)));
                default -> commissioning.clearOffsets();
            }
        } catch (CommissioningException refused) {
            story.add(refused.getMessage());
        }
        rig.beforeTransfer(0, () -> {});
    }

    private Trial trial(SimulatedChip.Builder board, boolean withFeatures) {
        Trial trial = new Trial(board);
        return withFeatures ? trial.withAllFeatures(stateFolder) : trial;
    }

    private static SimulatedChip.Builder randomBoard(Random random) {
        Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
        quirks.removeIf(quirk -> random.nextBoolean());
        SimulatedChip.Builder chip =
                (random.nextBoolean() ? Bus.SPI : Bus.I2C).chip().quirks(quirks).motion(Motion.still());
        return random.nextBoolean() ? chip : chip.interruptLine(InterruptPin.values()[random.nextInt(2)], false, false);
    }

    /** Every writable register and the power modes. The magnetometer's registers are inert while its interface is off. */
    private static Map<String, Object> stateOf(Rig rig) {
        Map<String, Object> state = new TreeMap<>();
        boolean hasMag = (rig.chip.peek(0x03) & 0x03) != 0;
        for (int register = 0x40; register <= 0x7B; register++) {
            boolean isMags = register == 0x44 || (register >= 0x4B && register <= 0x4F);
            if ((hasMag || !isMags) && register != 0x78 && register != 0x79) {
                state.put(String.format("%02X", register), String.format("%02X", rig.chip.peek(register)));
            }
        }
        for (StreamType type : StreamType.values()) {
            state.put(type.name(), rig.sensor.status().powerMode(type));
        }
        // The accelerometer leaves low power for each read.
        state.put("PMU_STATUS", rig.chip.peek(0x03) & 0x0F);
        return state;
    }
}
