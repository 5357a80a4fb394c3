package io.bmi160.i2c;

import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.KernelDevice;
import io.bmi160.linux.Machine;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The I2C devices that the kernel knows, and how to get a chip back from its driver. */
final class KernelClients {
    private final Machine machine;

    KernelClients(Machine machine) {
        this.machine = machine;
    }

    /** Returns a message on each BMI160 among them. */
    List<String> chips() {
        return KernelDevice.in(machine, "/sys/bus/i2c/devices")
                .filter(KernelDevice::isBmi160)
                .map(chip -> "The kernel lists a BMI160 as " + chip.name() + ". "
                        + (chip.driver().isPresent()
                                ? "Its driver " + chip.driver().get() + " holds it. " + howToFree(chip)
                                : "No driver holds it."
                                        + chip.howToKeepPowered()
                                                .map(" "::concat)
                                                .orElse("")))
                .collect(Collectors.toList());
    }

    /** ACPI names a device after its id, and sysfs does not show its address, so such a one is not found. */
    Optional<KernelDevice> at(DeviceNode node, Address address) {
        String name = String.format(Locale.ROOT, "%d-%04x", node.minor(), address.number);
        return on(node).filter(client -> client.name().equals(name)).findFirst();
    }

    /** Returns the rest of a message about an address that a kernel driver holds. */
    String whoHolds(DeviceNode node, Address address) {
        Stream<KernelDevice> namedByAcpi =
                on(node).filter(client -> client.name().matches("i2c-.+:.+"));
        Optional<KernelDevice> holder = Stream.concat(
                        at(node, address).map(Stream::of).orElseGet(Stream::empty),
                        namedByAcpi.filter(KernelDevice::isBmi160))
                .filter(client -> client.driver().isPresent())
                .findFirst();
        String move = "wire SDO " + (address == Address.SDO_LOW ? "high" : "low") + " and set address = "
                + address.other() + ".";
        if (!holder.isPresent()) {
            return "a kernel driver (EBUSY). Find it with `ls -l /sys/bus/i2c/devices/*/driver` and unbind it, or "
                    + move;
        }
        KernelDevice client = holder.get();
        return "the kernel's driver " + client.driver().orElse("") + " (EBUSY). "
                + (client.isBmi160()
                        ? howToFree(client)
                        : "If it has taken this chip for another, run `" + unbind(client) + "` and correct the"
                                + " device tree; if another device is there, such as a clock, " + move);
    }

    /** Returns a further sentence for a chip that is silent, if the kernel may have switched it off. */
    String powerAdvice(DeviceNode node, Address address) {
        return at(node, address)
                .flatMap(KernelDevice::howToKeepPowered)
                .map(" "::concat)
                .orElse("");
    }

    private Stream<KernelDevice> on(DeviceNode node) {
        return KernelDevice.in(machine, node.sysfs() + "/device");
    }

    /** Unbinding switches off whatever the kernel can, so such a chip must not be bound in the first place. */
    private static String howToFree(KernelDevice chip) {
        Optional<String> power = chip.howToKeepPowered();
        boolean reboot = power.isPresent() || chip.isPoweredByAcpi();
        String keepAway = chip.module()
                .map(module -> "run `echo blacklist " + module + " | sudo tee /etc/modprobe.d/" + module + ".conf`")
                .orElse("add initcall_blacklist=bmi160_i2c_driver_init to the kernel's command line");
        return power.map(first -> first + " Then, to").orElse("To") + " free it for good, " + keepAway
                + (reboot
                        ? " and reboot. Do not unbind the driver, which would switch the chip off."
                        : ". To free it at once, also run `" + unbind(chip) + "`.");
    }

    private static String unbind(KernelDevice client) {
        return "echo " + client.name() + " | sudo tee /sys/bus/i2c/drivers/"
                + client.driver().orElse("") + "/unbind";
    }
}
