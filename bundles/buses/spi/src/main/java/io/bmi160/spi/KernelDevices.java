package io.bmi160.spi;

import io.bmi160.linux.KernelDevice;
import io.bmi160.linux.Machine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SPI devices that the kernel knows, and how to get a node for one. Only spidev makes a node. */
final class KernelDevices {
    private static final String FOLDER = "/sys/bus/spi/devices";

    private final Machine machine;

    KernelDevices(Machine machine) {
        this.machine = machine;
    }

    /** Returns a message on each BMI160 among them. */
    List<String> chips() {
        return all().filter(KernelDevice::isBmi160).map(this::aboutChip).collect(Collectors.toList());
    }

    /** Returns why a node is missing and the cure, if the kernel has its device or a BMI160 elsewhere. */
    Optional<String> cureForMissing(String node) {
        Optional<KernelDevice> named =
                all().filter(device -> node.equals(nodeOf(device))).findFirst();
        if (!named.isPresent()) {
            // ACPI names a device after its id, so any chip may be the one that is meant.
            return chips().stream().findFirst();
        }
        KernelDevice device = named.get();
        if (hasSpidev(device)) {
            return Optional.of("The kernel has this device, so pass it in to the container.");
        }
        if (device.isBmi160()) {
            return Optional.of(aboutChip(device));
        }
        return Optional.of(device.driver()
                        .map(driver -> "The kernel's driver " + driver + " holds " + device.name()
                                + ". Correct device, unless the chip is there in place of that driver's device. ")
                        .orElse("No driver has " + device.name() + ". ")
                + howToGetNode(device));
    }

    private String aboutChip(KernelDevice chip) {
        String listed = "The kernel lists a BMI160 as " + chip.name() + ". ";
        if (hasSpidev(chip)) {
            String node = machine.names(FOLDER + "/" + chip.name() + "/spidev")
                    .map("/dev/"::concat)
                    .findFirst()
                    .orElse(nodeOf(chip));
            return listed + "Its node is " + node + "."
                    + chip.howToKeepPowered().map(" "::concat).orElse("");
        }
        return listed
                + chip.driver()
                        .map(name -> "Its driver " + name + " holds it. ")
                        .orElse("No driver holds it. ")
                + howToGetNode(chip);
    }

    /** The override is forgotten at each boot, so udev sets it. The rule works whichever driver comes first. */
    private static String howToGetNode(KernelDevice device) {
        String rule = "ACTION==\"add\", KERNEL==\"" + device.name() + "\", ATTR{driver_override}=\"spidev\","
                + " ATTR{driver/unbind}=\"%k\", ATTR{subsystem/drivers_probe}=\"%k\","
                + " RUN{builtin}+=\"kmod load spidev\"";
        Optional<String> power = device.howToKeepPowered();
        return power.map(first -> first + " Then, to").orElse("To") + " give it to spidev for good, run `echo '" + rule
                + "' | sudo tee /etc/udev/rules.d/61-bmi160-" + device.name() + ".rules`"
                + (power.isPresent()
                        ? " and reboot. Do not unbind the driver, which would switch the chip off."
                        : ". To do so at once, also run `sudo udevadm control --reload && sudo udevadm trigger"
                                + " --action=add " + FOLDER + "/" + device.name() + "`.");
    }

    private Stream<KernelDevice> all() {
        return KernelDevice.in(machine, FOLDER);
    }

    private static boolean hasSpidev(KernelDevice device) {
        return device.driver().filter("spidev"::equals).isPresent();
    }

    private static String nodeOf(KernelDevice device) {
        return device.name().replaceFirst("^spi", "/dev/spidev");
    }
}
