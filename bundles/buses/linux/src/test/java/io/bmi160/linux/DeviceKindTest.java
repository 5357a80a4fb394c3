package io.bmi160.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusException;
import io.bmi160.linux.fake.FakeDevice;
import io.bmi160.linux.fake.FakeMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceKindTest {
    private FakeMachine machine;

    @BeforeEach
    void plug(@TempDir Path root) {
        machine = new FakeMachine(root, 8);
        for (int bus : new int[] {300, 10, 2}) {
            machine.plug("/dev/i2c-" + bus, 89, bus, () -> new FakeDevice() {});
        }
        machine.plug("/dev/spidev0.0", 153, 0, () -> new FakeDevice() {});
    }

    @Test
    void nodesAreListedByNumber() throws IOException {
        assertThat(DeviceKind.I2C.list(machine)).containsExactly("/dev/i2c-2", "/dev/i2c-10", "/dev/i2c-300");
        assertThat(machine.node("/dev/i2c-300").id()).isEqualTo("89:300");
    }

    @Test
    void aNodeOfAnotherKindIsNotEvenOpened() {
        assertThatThrownBy(() -> DeviceKind.I2C.require(machine, "/dev/spidev0.0", () -> ""))
                .hasMessageContainingAll("/dev/spidev0.0", "I2C", "/dev/i2c-2, /dev/i2c-10, /dev/i2c-300.");
        assertThat(machine.kernel().opened).isEmpty();
    }

    @Test
    void aSignalDoesNotFailOpening() throws IOException {
        machine.kernel().openErrors.addAll(List.of(-4, -4));
        assertThat(DeviceKind.I2C.open(machine, machine.node("/dev/i2c-2"))).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "13 | 660 | plugdev | User ada may not open /dev/i2c-2 (EACCES) | `sudo usermod -aG plugdev ada`",
                "13 | 660 | root | config/udev/60-bmi160.rules | sudo usermod -aG i2c ada",
                "13 | 640 | plugdev | config/udev/60-bmi160.rules | sudo usermod -aG i2c ada",
                "1 | 660 | i2c | (EPERM) | DeviceAllow",
                "19 | 660 | i2c | (ENODEV) | Plug its adapter in",
                "71 | 660 | i2c | (error 71) | dmesg"
            })
    void aRefusalNamesItsCure(int errno, String octalMode, String group, String cause, String cure) {
        machine.kernel().openErrors.add(-errno);
        DeviceNode node = new DeviceNode("/dev/i2c-2", 0x2000 | Integer.parseInt(octalMode, 8), 89 << 8 | 2, group);
        assertThatThrownBy(() -> DeviceKind.I2C.open(machine, node))
                .isInstanceOf(BusException.class)
                .hasMessageContainingAll(cause, cure);
    }

    @ParameterizedTest
    @CsvSource({"I2C, i2c-dev", "SPI, spidev", "GPIO, gpio"})
    void theUdevRuleGivesTheGroupThatTheMessageNames(DeviceKind kind, String subsystem) throws IOException {
        String group =
                Files.readAllLines(Path.of(System.getProperty("project.root"), "config/udev/60-bmi160.rules")).stream()
                        .filter(line -> line.startsWith("SUBSYSTEM==\"" + subsystem + "\""))
                        .findFirst()
                        .orElseThrow()
                        .replaceAll(".*GROUP=\"(\\w+)\".*", "$1");
        machine.kernel().openErrors.add(-13);
        assertThatThrownBy(() -> kind.open(machine, new DeviceNode("/dev/x", FakeMachine.DEVICE_MODE, 0, "root")))
                .hasMessageContaining("usermod -aG " + group + " ada");
    }
}
