package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.MagRegisters;
import io.bmi160.mag.Magnetometer;
import io.bmi160.simulator.SecondaryDevice;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.Surroundings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.ServiceRegistration;

/** This test's bundle brings a made-up magnetometer, of which the bundle {@code io.bmi160.mag} knows nothing. */
public class OtherMagnetometerIT extends InFramework {
    private static final String MAG = "io.bmi160.mag";
    private static final int ADDRESS = 0x2C;
    private static final int POWER = 0x00;
    private static final int TRIGGER = 0x01;
    private static final int DATA = 0x02;

    /** It has a signed byte of µT for each axis. */
    private static final class Hardware implements SecondaryDevice {
        private final byte[] registers = new byte[DATA + 6];
        volatile boolean powered;

        @Override
        public int address() {
            return ADDRESS;
        }

        @Override
        public void write(int register, int value, Surroundings surroundings) {
            registers[register] = (byte) value;
            powered = registers[POWER] == 1;
            if (register == TRIGGER && powered) {
                Vector3 field = surroundings.fieldMicrotesla(surroundings.nanoTime());
                registers[DATA] = (byte) Math.round(field.x());
                registers[DATA + 1] = (byte) Math.round(field.y());
                registers[DATA + 2] = (byte) Math.round(field.z());
            }
        }

        @Override
        public void read(int register, byte[] bytes, Surroundings surroundings) {
            System.arraycopy(registers, register, bytes, 0, bytes.length);
        }
    }

    private record Model(String name, List<Integer> addresses) implements MagModel {
        @Override
        public boolean wake(MagRegisters registers) throws IOException, MagException {
            registers.write(POWER, 1);
            return registers.read(POWER, 1)[0] == 1;
        }

        @Override
        public MagReadout setUp(MagRegisters registers, double rateHz, MagPreset preset) {
            return new Readout(TRIGGER, 1, DATA, 6, 1_000_000, 127);
        }

        @Override
        public void powerDown(MagRegisters registers) throws IOException, MagException {
            registers.write(POWER, 0);
        }
    }

    private record Readout(
            int triggerRegister,
            int triggerValue,
            int dataRegister,
            int burstBytes,
            long measurementNanos,
            double rangeMicrotesla)
            implements MagReadout {
        @Override
        public MagBurst convert(byte[] data, double[] microtesla) {
            for (int axis = 0; axis < 3; axis++) {
                microtesla[axis] = data[axis];
            }
            return MagBurst.MEASURED;
        }
    }

    @Before
    public void install() throws Exception {
        context.installBundle(BundleFiles.url("mag")).start();
    }

    @Test
    public void aModelFromAnotherBundleStreamsWhileItsServiceIsThere() throws Exception {
        Hardware hardware = new Hardware();
        SimulatedChip chip = SimulatedChip.builder()
                .clock(BusClock.system())
                .secondaryDevice(hardware)
                .build();
        ServiceRegistration<?> bus = context.registerService(BusConnector.class, chip.connector(), null);
        try {
            Recorder recorder = gateway.listen(Map.of());
            gateway.configure(Gateway.DRIVER, "imu0", "accel.rate.hz=50", "gyro.rate.hz=0");
            gateway.configure(MAG, "imu0", "model=other");
            awaitWarning("'other'");

            ServiceRegistration<?> model =
                    context.registerService(MagModel.class.getName(), new Model("other", List.of(ADDRESS)), null);
            recorder.awaitSamples("a field", OtherMagnetometerIT::hasTheEarthsField, 3);
            model.unregister();

            awaitWarning("'other'");
            assertThat(hardware.powered).isFalse();
            recorder.assertUnbroken("imu0", StreamType.ACCEL);
            assertThat(chip.complaints()).isEmpty();
        } finally {
            bus.unregister();
        }
    }

    @Test
    public void thePartFollowsItsSensorNameAndStaysAtTheRateZero() throws Exception {
        Bmi160 pump = gateway.startSensor("pump", "gyro.rate.hz=0");
        Bmi160 fan = gateway.startSensor("fan", "gyro.rate.hz=0");
        gateway.configure(MAG, "a", "sensor=pump");
        await("the pump has a field")
                .until(() -> pump.status().stream(StreamType.MAG).samples() > 0);

        gateway.configure(MAG, "a", "sensor=fan");
        await("the fan has it instead")
                .until(() -> fan.status().stream(StreamType.MAG).samples() > 0
                        && pump.status().features().isEmpty());

        gateway.configure(MAG, "a", "sensor=fan", "rate.hz=0");
        await("it is off").until(() -> fan.status().features().isEmpty());
        assertThat(gateway.serviceIds(Magnetometer.class, "(sensor=fan)")).hasSize(1);
        assertThat(gateway.serviceIds(Magnetometer.class, "(sensor=pump)")).isEmpty();

        gateway.configure(MAG, "a", "sensor=fan", "rate.hz=50");
        await("it is back").until(() -> fan.status().stream(StreamType.MAG).rateHz() > 45);
    }

    private static boolean hasTheEarthsField(SampleBatch batch) {
        return batch.mag().size() > 0
                && batch.mag().range() == 127
                && new Vector3(batch.mag().x(0), batch.mag().y(0), batch.mag().z(0)).equals(new Vector3(0, 20, -44));
    }

    private void awaitWarning(String text) {
        await(text)
                .until(() -> gateway.sensor("imu0").stream()
                        .flatMap(sensor -> sensor.status().warnings().stream())
                        .anyMatch(warning -> warning.contains(text)));
    }
}
