package io.bmi160.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A device that the device tree, ACPI or a board's module has told the kernel of, as sysfs shows it to any user. */
public final class KernelDevice {
    /** Matches i2c:bmi160, of:NimuT(null)Cbosch,bmi160 and acpi:BMI0160:, and the relatives. */
    private static final Pattern BMI160_ALIAS = Pattern.compile("bm[ix]0?1[26]0", Pattern.CASE_INSENSITIVE);

    private static final String REGULATORS = "/sys/class/regulator/";

    private final Machine machine;
    private final String folder;
    private final String name;

    private KernelDevice(Machine machine, String parent, String name) {
        this.machine = machine;
        this.name = name;
        folder = parent + "/" + name;
    }

    /** Returns the entries of a folder such as {@code /sys/bus/spi/devices}, in order. */
    public static Stream<KernelDevice> in(Machine machine, String parent) {
        return machine.names(parent).map(name -> new KernelDevice(machine, parent, name));
    }

    /** Returns its name on its bus, such as {@code 1-0068}, {@code spi0.0} or {@code i2c-BMI0160:00}. */
    public String name() {
        return name;
    }

    /** Returns what drivers are matched by, such as {@code spi:sx1301}. */
    public Optional<String> alias() {
        return machine.text(folder + "/modalias");
    }

    /** Returns the name of the driver that holds it. */
    public Optional<String> driver() {
        return machine.linkedName(folder + "/driver");
    }

    /** Returns the module of that driver, unless it is built into the kernel. */
    public Optional<String> module() {
        return machine.linkedName(folder + "/driver/module").filter(any -> exists(folder + "/driver/module/initstate"));
    }

    /** Returns whether the kernel takes it for a BMI160 or a relative. */
    public boolean isBmi160() {
        return BMI160_ALIAS
                .matcher(alias().orElse("") + " " + driver().orElse(""))
                .find();
    }

    /** Returns whether ACPI can switch it off, as the kernel then does when a driver lets go of it. */
    public boolean isPoweredByAcpi() {
        return exists(folder + "/firmware_node/power_state");
    }

    /** Returns a sentence on how to keep it powered without Linux's driver, if a regulator is in the way. */
    public Optional<String> howToKeepPowered() {
        List<String> switched = machine.names(REGULATORS)
                .map(regulator -> REGULATORS + regulator)
                .filter(regulator -> feeds(regulator, "vdd") || feeds(regulator, "vddio"))
                .filter(regulator -> !exists(regulator + "/of_node/regulator-always-on"))
                .map(regulator -> machine.text(regulator + "/name").orElse(regulator))
                // The stand-in for a supply that the board does not describe.
                .filter(regulator -> !regulator.equals("regulator-dummy"))
                .collect(Collectors.toList());
        return switched.isEmpty()
                ? Optional.empty()
                : Optional.of("Linux cuts the chip's power when its own driver does not hold it, so add"
                        + " regulator-always-on to " + String.join(" and ", switched) + " in the device tree.");
    }

    /** The link is there only while a driver holds the device, and the property only with a device tree. */
    private boolean feeds(String regulator, String supply) {
        try {
            return exists(regulator + "/" + name + "-" + supply)
                    || Arrays.equals(
                            Files.readAllBytes(machine.file(folder + "/of_node/" + supply + "-supply")),
                            Files.readAllBytes(machine.file(regulator + "/of_node/phandle")));
        } catch (IOException undescribed) {
            return false;
        }
    }

    private boolean exists(String path) {
        return Files.exists(machine.file(path));
    }
}
