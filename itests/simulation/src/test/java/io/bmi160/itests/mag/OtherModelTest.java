package io.bmi160.itests.mag;

import static io.bmi160.itests.mag.Bench.EARTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusType;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.MagRegisters;
import io.bmi160.simulator.SecondaryDevice;
import io.bmi160.simulator.Surroundings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A made-up magnetometer that shares nothing with the BMM150: address, registers, burst, byte order and handedness. */
class OtherModelTest extends OnBench {
    private static final int ADDRESS = 0x1E;
    private static final int CONTROL = 0x02;
    private static final int DATA = 0x03;
    private static final int ID = 0x0A;
    private static final int OFF = 0;
    private static final int MEASURE = 9;

    private final Hardware hardware = new Hardware();
    private final Model model = new Model();

    private static final class Hardware implements SecondaryDevice {
        private final ByteBuffer registers = ByteBuffer.allocate(16).put(ID, (byte) 'H');

        @Override
        public int address() {
            return ADDRESS;
        }

        @Override
        public void write(int register, int value, Surroundings surroundings) {
            registers.put(register, (byte) value);
            if (register == CONTROL && value == MEASURE) {
                Vector3 field = surroundings.fieldMicrotesla(surroundings.nanoTime());
                registers.putShort(DATA, (short) (10 * field.x()));
                registers.putShort(DATA + 2, (short) (10 * field.y()));
                registers.putShort(DATA + 4, (short) (-10 * field.z()));
            }
        }

        @Override
        public void read(int register, byte[] bytes, Surroundings surroundings) {
            registers.get(register, bytes);
        }
    }

    private record Readout(
            int triggerRegister,
            int triggerValue,
            int dataRegister,
            int burstBytes,
            long measurementNanos,
            double rangeMicrotesla,
            Model model)
            implements MagReadout {
        @Override
        public MagBurst convert(byte[] data, double[] microtesla) {
            if (model.failsToConvert) {
                throw new IllegalStateException("on purpose");
            }
            for (int axis = 0; axis < 3; axis++) {
                microtesla[axis] = ByteBuffer.wrap(data).getShort(2 * axis) / 10.0;
            }
            return MagBurst.MEASURED;
        }
    }

    private static final class Model implements MagModel {
        int burstBytes = 6;
        boolean failsToConvert;

        @Override
        public String name() {
            return "other";
        }

        @Override
        public List<Integer> addresses() {
            return List.of(0x1C, ADDRESS);
        }

        @Override
        public boolean wake(MagRegisters registers) throws IOException, MagException {
            return registers.read(ID, 1)[0] == 'H';
        }

        @Override
        public MagReadout setUp(MagRegisters registers, double rateHz, MagPreset preset) {
            return new Readout(CONTROL, MEASURE, DATA, burstBytes, 2_000_000, 800, this);
        }

        @Override
        public void powerDown(MagRegisters registers) throws IOException, MagException {
            registers.write(CONTROL, OFF);
        }
    }

    @BeforeEach
    void fit() {
        chip.secondaryDevice(hardware);
        start("model=other", "rate.hz=400", "axes=x,y,-z");
    }

    @Test
    void streamsWhileItsModelIsOnOffer() {
        assertThat(bench.run(1).warnings()).contains("model", "'other'", "bmm150");

        bench.offer(model).run(0.2).assertStreams(400, EARTH);
        assertThat(bench.status()).containsEntry("address", "0x1E");

        bench.part.removeModel(model);
        assertThat(bench.run(1).warnings()).contains("model", "'other'", "bmm150");
        assertThat(hardware.registers.get(CONTROL)).isEqualTo((byte) OFF);
        bench.assertOthersUndisturbed();
    }

    @Test
    void whatTheModelCannotDoIsNamed() {
        assertThat(bench.offer(model).set("rate.hz=800").run(1).warnings()).contains("0x1E", "rate.hz");
        assertThat(bench.set("rate.hz=25", "address=0x10").run(1).warnings())
                .contains("address", "0x10", "auto, 0x1C, 0x1E");

        var selfTest = bench.set("address=auto").part.selfTest();
        bench.run(0.5).assertStreams(25, EARTH);
        assertThatThrownBy(selfTest::get).hasMessageContainingAll("other", "self-test");
    }

    @Test
    void aBugInTheModelIsAWarningAndIsRetried() {
        model.burstBytes = 7;
        assertThat(bench.offer(model).run(1).warnings()).contains("model", "1, 2, 6 or 8", "7");

        model.burstBytes = 6;
        bench.run(0.6).assertStreams(400, EARTH);
        bench.assertOthersUndisturbed();
    }

    @Test
    void aBugInTheConversionMakesSamplesInvalidAndSparesTheOthers() {
        bench.offer(model).run(0.5);
        model.failsToConvert = true;
        int before = bench.readings.size();

        assertThat(bench.run(0.5).warnings()).contains("on purpose");
        assertThat(bench.readings.subList(before, bench.readings.size()))
                .isNotEmpty()
                .noneMatch(reading -> reading.isValid() || reading.clipped());

        model.failsToConvert = false;
        bench.run(2).assertStreams(400, EARTH);
        bench.assertOthersUndisturbed();
    }

    /** The bus carries 12.8 kB/s. The two sensors need 10.4 of them, and the magnetometer would need 3.2. */
    @Test
    void aBusThatTurnsOutTooSlowForItCarriesTheOthersAndIsTriedAgainAfterTenMinutes() {
        chip.bus(BusType.I2C, 115_000).speedUnknown();
        start().offer(model).set("model=other", "rate.hz=400", "axes=x,y,-z");
        bench.imu.set("accel.rate.hz", 800).set("gyro.rate.hz", 800);

        bench.imu.runUntil(() -> !bench.warnings().isEmpty(), Duration.ofSeconds(30));
        assertThat(bench.run(1).warnings()).contains("mag", "bus");
        long resets = bench.imu.chip().softResets();
        assertThat(bench.run(10).imu.chip().softResets()).isEqualTo(resets);
        assertThat(bench.imu.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(bench.imu.status().configurationError()).isEmpty();

        // The host sleeps through the ten minutes, which takes less work than streaming.
        bench.imu.faults().slowBus(0.5);
        bench.imu.faults().stall(Duration.ofMinutes(10));
        bench.run(602).assertStreams(400, EARTH);
    }

    /** At 25 Hz the magnetometer needs 0.2 kB/s. */
    @Test
    void aLowerRateIsTriedAtOnceOnABusThatTurnedOutTooSlow() {
        chip.bus(BusType.I2C, 115_000).speedUnknown();
        start().offer(model).set("model=other", "rate.hz=400", "axes=x,y,-z");
        bench.imu.set("accel.rate.hz", 800).set("gyro.rate.hz", 800);
        bench.imu.runUntil(() -> !bench.warnings().isEmpty(), Duration.ofSeconds(30));

        bench.run(1).set("rate.hz=25").run(2).assertStreams(25, EARTH);

        long resets = bench.imu.chip().softResets();
        assertThat(bench.set("rate.hz=400").run(10).warnings()).contains("mag", "bus");
        assertThat(bench.imu.chip().softResets())
                .as("no new try of the old rate")
                .isEqualTo(resets);
    }
}
