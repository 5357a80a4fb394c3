package io.bmi160.itests.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.command.CommandException;
import io.bmi160.commissioning.registers.RegistersCommand;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistersTest {
    @ParameterizedTest
    @ValueSource(ints = {25, 32, 4096})
    void theDumpIsWhatTheChipHoldsWithinAnyLongestRead(int maxReadBytes) throws Exception {
        SimulatedChip chip = SimulatedChip.builder().maxReadBytes(maxReadBytes).build();
        try (SimulatedSensor imu = new SimulatedSensor(chip).set("accel.range.g", 4)) {
            Console console = dump(imu);

            int compared = 0;
            for (Map<String, Object> register : console.list("registers")) {
                int address = Integer.decode((String) register.get("address"));
                for (int i = 0; address >= 0x40 && i < (int) register.get("bytes"); i++, compared++) {
                    assertThat((int) register.get("value") >> 8 * i & 0xFF)
                            .as("%s", register)
                            .isEqualTo(chip.peek(address + i));
                }
            }
            // 0x40 to 0x7B, less the five reserved addresses.
            assertThat(compared).isEqualTo(55);
            assertThat(console.text).contains("acc_range = 4 g").containsPattern("acc_z = (0\\.9|1\\.0)\\d* g");
            assertThat(console.list("left_out"))
                    .extracting(register -> register.get("name"))
                    .containsExactly("ERR_REG", "FIFO_DATA", "CMD");
            assertThat(imu.status().faults()).isZero();
        }
    }

    @Test
    void noSampleIsLostAt1600HzOnI2cAt400kHz() throws Exception {
        SimulatedChip chip = SimulatedChip.builder().bus(BusType.I2C, 400_000).build();
        try (SimulatedSensor imu = new SimulatedSensor(chip)) {
            imu.set("accel.rate.hz", 1600).set("gyro.rate.hz", 1600).set("latency.ms", 5000);
            for (int dumps = 0; dumps < 200; dumps++) {
                dump(imu);
                imu.run(Duration.ofMillis(dumps % 10));
            }
            long made = chip.made(StreamType.ACCEL);
            imu.close();

            assertThat(imu.status().lost() + imu.status().faults()).isZero();
            assertThat(imu.status().stream(StreamType.ACCEL).samples()).isGreaterThanOrEqualTo(made - 1);
        }
    }

    @Test
    void theDataReadyInterruptIsLeftForTheDriver() throws Exception {
        SimulatedChip chip = SimulatedChip.builder()
                .interruptLine(InterruptPin.INT1, false, false)
                .build();
        try (SimulatedSensor imu = new SimulatedSensor(chip).set("latency.ms", 0)) {
            assertThat(dump(imu).list("left_out"))
                    .extracting(register -> register.get("name"))
                    .contains("DATA_MAG_X", "DATA_GYR_X", "DATA_ACC_Z");
        }
    }

    @Test
    void aSuspendedChipIsDumpedAndStaysSuspended() throws Exception {
        SimulatedChip chip = SimulatedChip.builder().bus(BusType.I2C, 400_000).build();
        try (SimulatedSensor imu =
                new SimulatedSensor(chip).set("accel.rate.hz", 0).set("gyro.rate.hz", 0)) {
            assertThat(dump(imu).text).contains("acc_pmu_status = suspend, gyr_pmu_status = suspend");

            imu.run(Duration.ofSeconds(1));
            assertThat(chip.peek(0x03)).isZero();
        }
    }

    @Test
    void aFailedTransferEndsTheCommandButNotTheStream() throws Exception {
        try (SimulatedSensor imu = new SimulatedSensor().run(Duration.ofMillis(1005))) {
            imu.faults().failTransfers(1);

            assertThatThrownBy(() -> dump(imu))
                    .isInstanceOf(CommandException.class)
                    .hasMessageContaining("injected");

            assertThat(dump(imu).exitStatus).isZero();
            assertThat(imu.status().lost()).isZero();
        }
    }

    private static Console dump(SimulatedSensor imu) throws Exception {
        return new Console(imu).run(new RegistersCommand());
    }
}
