package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Samples;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.recording.RecordingWriter;
import io.bmi160.simulator.PinSignal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tags, and pins that a signal from outside drives. */
class PinInputTest {
    private static final PinSignal STROBE = PinSignal.square(7);
    private static final PinSignal TACHOMETER = PinSignal.square(31);

    @ParameterizedTest
    @CsvSource({"SPI, both, 3", "I2C, int1, 1", "SMBUS, int2, 2"})
    void eachSampleHasTheLevelsOfItsOwnTime(Bus bus, String tags, int mask) {
        try (Rig rig = new Rig(bus.chip().driftPpm(9_000)).rates(800, 200)) {
            List<Long> wrongNanos = new ArrayList<>();
            int[] high = new int[1];
            rig.chip.drivePin(InterruptPin.INT1, STROBE);
            rig.chip.drivePin(InterruptPin.INT2, TACHOMETER);
            rig.start().sensor.set("fifo.tags", tags);
            rig.runMillis(100).sensor.listen(batch -> {
                for (Samples samples : List.of(batch.accel(), batch.gyro())) {
                    for (int i = 0; i < samples.size(); i++) {
                        long nanos = samples.timeNanos(i);
                        high[0] += samples.tags(i) == mask ? 1 : 0;
                        // Within the error of its time, a sample at an edge may have either level.
                        if (samples.tags(i) != (levels(nanos - 60_000) & mask)
                                && samples.tags(i) != (levels(nanos + 60_000) & mask)) {
                            wrongNanos.add(nanos);
                        }
                    }
                }
            });
            rig.runMillis(2000).stopAndAssertBalanced();

            assertThat(wrongNanos).isEmpty();
            assertThat(high[0]).isGreaterThan(100);
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void aRecordingHasAColumnForEachTag(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("tags.csv");
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(100, 0);
                RecordingWriter writer = RecordingWriter.create(file, false)) {
            rig.chip.drivePin(InterruptPin.INT2, PinSignal.square(10));
            rig.sensor.set("fifo.tags", "int2").listen(batch -> {
                try {
                    writer.write(batch, Long.MAX_VALUE);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            rig.runMillis(1100).close();
        }
        List<String> lines = Files.readAllLines(file);

        assertThat(lines.get(0)).isEqualTo("time_s,ax_mps2,ay_mps2,az_mps2,int2,lost");
        assertThat(lines.subList(1, 101))
                .filteredOn(line -> line.endsWith(",1,0"))
                .hasSize(50);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void theChipNeverDrivesAnInput(boolean otherPinIsWired, int warnings) {
        var chip = Bus.SPI.chip().interruptLine(InterruptPin.INT1, false, false);
        try (Rig rig = new Rig(otherPinIsWired ? chip.interruptLine(InterruptPin.INT2, false, false) : chip)) {
            rig.start().sensor.set("fifo.tags", "int1");
            rig.runMillis(100).chip.drivePin(InterruptPin.INT1, PinSignal.square(50));
            long edges = rig.sensor.status().interrupts();

            assertThat(rig.runMillis(1000).chip.peek(0x53) & 0x88).isEqualTo(otherPinIsWired ? 0x80 : 0);
            assertThat(rig.sensor.status().warnings()).hasSize(warnings).allMatch(text -> text.contains("input"));
            assertThat(rig.sensor.status().interrupts() > edges).isEqualTo(otherPinIsWired);
            rig.ledger.assertNothingLost();
        }
    }

    private static int levels(long nanos) {
        return (STROBE.isHigh(nanos) ? 1 : 0) | (TACHOMETER.isHigh(nanos) ? 2 : 0);
    }
}
