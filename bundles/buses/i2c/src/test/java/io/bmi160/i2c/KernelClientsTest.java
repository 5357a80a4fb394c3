package io.bmi160.i2c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.linux.fake.FakeMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The machine has no device node, as before i2c-dev is loaded. */
class KernelClientsTest {
    private static final String DEVICES = "/sys/bus/i2c/devices/";
    private static final String DRIVER = "/sys/bus/i2c/drivers/bmi160_i2c";
    private static final String REGULATOR = "/sys/class/regulator/regulator.4/";
    private static final String BLACKLIST = "`echo blacklist bmi160_i2c | sudo tee /etc/modprobe.d/bmi160_i2c.conf`";

    private FakeMachine machine;

    @BeforeEach
    void boot(@TempDir Path root) throws IOException {
        machine = new FakeMachine(root, 8);
        write(DEVICES + "1-0050/modalias", "i2c:24c02");
        machine.link(DEVICES + "1-0050/driver", "/sys/bus/i2c/drivers/at24");
        machine.link(DRIVER + "/module", "/sys/module/bmi160_i2c");
        write("/sys/module/bmi160_i2c/initstate", "live");
        write("/sys/class/regulator/regulator.0/name", "regulator-dummy");
        write("/sys/class/regulator/regulator.0/1-0068-vdd", "");
        write(REGULATOR + "name", "ldo3");
    }

    private void write(String path, String text) {
        machine.write(path, (text + "\n").getBytes(UTF_8));
    }

    private void bind(String device) throws IOException {
        machine.link(DEVICES + device + "/driver", DRIVER);
    }

    private String message() {
        var chips = new I2cFinder(machine).knownChips();
        assertThat(chips).hasSize(1);
        return chips.get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "1-0068, 'of:NimuT(null)Cbosch,bmi160'",
        "i2c-BMI0160:00, acpi:BMI0160:",
        "i2c-10EC5280:00, acpi:10EC5280:"
    })
    void theDriverIsNamedWithACureForGoodAndOneForNow(String device, String alias) throws IOException {
        write(DEVICES + device + "/modalias", alias);
        bind(device);
        assertThat(message())
                .contains("driver bmi160_i2c", BLACKLIST, "`echo " + device + " | sudo tee " + DRIVER + "/unbind`")
                .doesNotContain("regulator");
    }

    @Test
    void aDriverThatIsBuiltInCannotBeBlacklisted() throws IOException {
        bind("1-0068");
        Files.delete(machine.file("/sys/module/bmi160_i2c/initstate"));
        assertThat(message())
                .contains("initcall_blacklist=bmi160_i2c_driver_init")
                .doesNotContain("modprobe.d");
    }

    @ParameterizedTest
    @CsvSource({"vdd", "vddio"})
    void aChipIsNotUnboundFromARegulatorThatWouldGoOff(String supply) throws IOException {
        bind("1-0068");
        write(REGULATOR + "1-0068-" + supply, "");
        assertThat(message())
                .contains("regulator-always-on to ldo3 in", BLACKLIST + " and reboot")
                .doesNotContain("/unbind");
        write(REGULATOR + "of_node/regulator-always-on", "");
        assertThat(message()).contains("/unbind").doesNotContain("ldo3");
    }

    @Test
    void norWhereAcpiWouldSwitchItOff() throws IOException {
        bind("i2c-BMI0160:00");
        write(DEVICES + "i2c-BMI0160:00/firmware_node/power_state", "D0");
        assertThat(message()).contains(BLACKLIST + " and reboot").doesNotContain("/unbind");
    }

    @Test
    void theRegulatorOfAChipWithoutADriverIsFoundInTheDeviceTree() {
        write(DEVICES + "1-0068/modalias", "i2c:bmi160");
        machine.write(DEVICES + "1-0068/of_node/vdd-supply", new byte[] {0, 0, 0, (byte) 0x91});
        machine.write(REGULATOR + "of_node/phandle", new byte[] {0, 0, 0, (byte) 0x92});
        assertThat(message()).contains("1-0068", "No driver").doesNotContain("ldo3");
        machine.write(REGULATOR + "of_node/phandle", new byte[] {0, 0, 0, (byte) 0x91});
        assertThat(message()).contains("regulator-always-on to ldo3");
    }
}
