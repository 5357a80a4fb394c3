package io.bmi160.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bmi160.linux.fake.FakeMachine;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelDevicesTest {
    private static final String DEVICES = "/sys/bus/spi/devices/";

    private FakeMachine machine;

    @BeforeEach
    void boot(@TempDir Path root) {
        machine = new FakeMachine(root, 8);
    }

    private void list(String device, String alias, String driver) throws IOException {
        machine.write(DEVICES + device + "/modalias", (alias + "\n").getBytes(UTF_8));
        if (driver != null) {
            machine.link(DEVICES + device + "/driver", "/sys/bus/spi/drivers/" + driver);
        }
    }

    private String problem() {
        return catchThrowable(new SpiConnector(machine, new SpiSettings("/dev/spidev0.0"), false)::open)
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource({
        "spi0.0, spi:bmi160, bmi160_spi, driver bmi160_spi",
        "spi1.2, spi:bmi160, bmi160_spi, driver bmi160_spi",
        "spi-BMI0160:00, acpi:BMI0160:, bmi160_spi, driver bmi160_spi",
        "spi0.0, spi:bmi160, , No driver"
    })
    void theSearchAndTheSensorGiveTheSameRule(String device, String alias, String driver, String holder)
            throws IOException {
        list("spi0.1", "spi:mcp2515", "mcp251x");
        list(device, alias, driver);
        assertThat(new SpiFinder(machine).knownChips()).singleElement().satisfies(known -> {
            assertThat(known)
                    .contains(holder, "KERNEL==\"" + device + "\"", "/etc/udev/rules.d/")
                    .endsWith("udevadm trigger --action=add " + DEVICES + device + "`.");
            assertThat(problem()).contains(known);
        });
    }

    @Test
    void aChipIsNotUnboundFromARegulatorThatWouldGoOff() throws IOException {
        list("spi0.0", "spi:bmi160", "bmi160_spi");
        machine.write("/sys/class/regulator/regulator.2/name", "ldo3\n".getBytes(UTF_8));
        machine.write("/sys/class/regulator/regulator.2/spi0.0-vdd", new byte[0]);
        assertThat(problem()).contains("regulator-always-on to ldo3", "reboot").doesNotContain("udevadm");
    }

    @Test
    void anotherDevicesDriverIsNamed() throws IOException {
        list("spi0.0", "spi:mcp2515", "mcp251x");
        assertThat(new SpiFinder(machine).knownChips()).isEmpty();
        assertThat(problem()).contains("driver mcp251x holds spi0.0. Correct device");
    }

    @Test
    void aFreedChipsNodeIsNamed() throws IOException {
        list("spi-BMI0160:00", "acpi:BMI0160:", "spidev");
        machine.write(DEVICES + "spi-BMI0160:00/spidev/spidev2.1/dev", new byte[0]);
        assertThat(problem()).endsWith(" /dev/spidev2.1.");
    }
}
