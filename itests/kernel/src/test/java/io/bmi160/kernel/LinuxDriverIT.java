package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Vector3;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The board describes the chip, so udev loads Linux's own driver. The cures are run as the messages give them. */
class LinuxDriverIT extends OnGateway {
    private static final String SETTLE = "/bin/udevadm settle";
    private static final String START_UDEV = "/lib/systemd/systemd-udevd --daemon --resolve-names=never";
    private static final String STOP_UDEV = "/bin/udevadm control --exit";
    private static final String UNLOAD = "for name in bmi160_i2c bmi160_spi; do rmmod $name || true; done";

    /**
     * Linux waits 3.8 ms for the accelerometer. The simulator takes the datasheet's longest, 4.1 ms, and drops a command
     * that comes sooner, so while Linux starts the chip the bus is slow enough to make up the rest.
     */
    private static final int SLOWNESS = 25;

    @BeforeEach
    void startUdev() throws IOException {
        guest.run("mkdir -p /run /etc/modprobe.d /etc/udev/rules.d\n"
                + "echo 'SUBSYSTEM==\"spidev\", RUN+=\"/applets/chown alice $devnode\"' >/etc/udev/rules.d/60-alice.rules\n"
                + START_UDEV);
    }

    @AfterEach
    void stopUdev() throws IOException {
        guest.run(STOP_UDEV + " || true; rm -f /etc/modprobe.d/* /etc/udev/rules.d/*; " + UNLOAD);
    }

    @Test
    void onI2cItReadsTheChipUntilOurCureFreesThatForGood() throws IOException {
        WiredChip chip = board.i2c("plain", 0x68, null);
        String device = describe(chip);
        assertIioReadsTheMotion(device);
        assertThat(chip.complaints()).isEmpty();

        long transfers = chip.simulator().transfers();
        gateway.connect("linux-i2c", chip);
        String problem = gateway.awaitProblem("linux-i2c", "bmi160_i2c");
        Job probe = guest.start(Gateway.command("probe"));
        assertThat(probe.exitStatus()).isEqualTo(1);
        assertThat(probe.output()).contains("bmi160_i2c").contains(commands(problem));
        assertThat(chip.simulator().transfers()).isEqualTo(transfers);

        follow(problem);
        gateway.awaitSamples("linux-i2c");

        board.unplug(chip);
        guest.run(UNLOAD);
        board.plug(chip);
        describe(chip);
        assertThat(driverOf(device)).isEmpty();
        gateway.awaitSamples("linux-i2c");
    }

    @Test
    void onSpiItReadsTheChipUntilOurCureFreesThatForGood() throws IOException {
        guest.run("/bin/udevadm control --stop-exec-queue");
        WiredChip chip = board.describedSpi();
        String device = "/sys/bus/spi/devices/spi" + chip.bus() + ".0";
        slowly(chip, () -> guest.run("/bin/udevadm control --start-exec-queue; " + SETTLE));
        assertIioReadsTheMotion(device);
        // It begins with a reset, before the edge of chip select that makes the chip speak SPI.
        assertThat(chip.complaints()).singleElement().asString().contains("0x7E", "lost");

        gateway.connect("linux-spi", chip);
        follow(gateway.awaitProblem("linux-spi", "bmi160_spi"));
        gateway.awaitSamples("linux-spi");

        // As at a boot with the driver built in: it has the chip before udev starts.
        gateway.unconfigure("driver");
        board.awaitAtRest();
        guest.run(STOP_UDEV);
        board.unplug(chip);
        slowly(chip, () -> board.plug(chip));
        assertThat(driverOf(device)).isEqualTo("bmi160_spi");
        guest.run(START_UDEV + "; /bin/udevadm trigger --action=add --subsystem-match=spi; " + SETTLE);
        assertThat(driverOf(device)).isEqualTo("spidev");
        gateway.drive("linux-spi");
        gateway.awaitSamples("linux-spi");
    }

    @Test
    void whereUnbindingCutsThePowerTheCureNamesTheRegulatorInstead() throws IOException {
        WiredChip chip = board.i2c("plain", 0x68, null);
        String state = "cat /sys/devices/testboard/regulator/regulator.*/state";
        board.supply("add", chip);
        String device = describe(chip);
        try {
            String advice = guest.run("(" + Gateway.command("probe") + ") | head -n 1");
            assertThat(advice).contains("bmi160_i2c", "regulator-always-on", "imu-vdd", "reboot");
            follow(advice);
            assertThat(guest.run(state)).isEqualTo("enabled");
        } finally {
            guest.run("basename " + device + " >" + device + "/driver/unbind");
            String unbound = guest.run(state);
            board.supply("remove", chip);
            assertThat(unbound).isEqualTo("disabled");
        }
    }

    /** Tells the kernel of the chip as a device tree would, and returns its folder. */
    private String describe(WiredChip chip) throws IOException {
        slowly(
                chip,
                () -> guest.run("echo bmi160 0x68 >/sys/bus/i2c/devices/i2c-" + chip.bus() + "/new_device; " + SETTLE));
        return "/sys/bus/i2c/devices/" + chip.bus() + "-0068";
    }

    private interface Step {
        void run() throws IOException;
    }

    private static void slowly(WiredChip chip, Step step) throws IOException {
        chip.simulator().faults().slowBus(SLOWNESS);
        step.run();
        chip.simulator().faults().slowBus(1);
    }

    private String driverOf(String device) throws IOException {
        return guest.run("readlink " + device + "/driver | sed 's,.*/,,'");
    }

    private void follow(String advice) throws IOException {
        guest.run("PATH=$PATH:/bin; sudo() { \"$@\"; }\n" + String.join("\n", commands(advice)) + "\n" + SETTLE);
    }

    private static List<String> commands(String advice) {
        List<String> commands = Pattern.compile("`(.*?)`")
                .matcher(advice)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).as("commands in %s", advice).isNotEmpty();
        return commands;
    }

    private void assertIioReadsTheMotion(String device) throws IOException {
        // The driver does not wait for the filters.
        guest.pass(Duration.ofMillis(200));
        assertIioReads(device, "accel", WiredChip.ACCEL_MPS2);
        assertIioReads(device, "anglvel", WiredChip.GYRO_RADPS);
    }

    /** Allows two counts, and the error of a scale that is cut off after six decimals. */
    private void assertIioReads(String device, String channel, Vector3 felt) throws IOException {
        double[] values = guest.run("cd %s/iio:device*; cat in_%s_scale in_%2$s_[xyz]_raw".formatted(device, channel))
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double scale = values[0];
        double[] expected = {felt.x(), felt.y(), felt.z()};
        for (int axis = 0; axis < expected.length; axis++) {
            assertThat(values[1 + axis] * scale)
                    .as("%s %d", channel, axis)
                    .isCloseTo(expected[axis], within(2 * scale + Math.abs(expected[axis]) * 1e-6 / scale));
        }
    }
}
