package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Each obstacle is named with its cure, and the sensor starts by itself once it has gone. */
class ObstacleIT extends OnGateway {
    @Test
    void theChipIsAtTheOtherAddress() throws IOException {
        WiredChip chip = board.i2c("plain", 0x69, null);
        gateway.configure("i2c", "elsewhere", "device = " + chip.device(), "address = 0x68");
        gateway.drive("elsewhere");

        gateway.awaitProblem("elsewhere", "0x68", "address = 0x69");
        assertThat(chip.writes()).isZero();

        gateway.configure("i2c", "elsewhere", "device = " + chip.device(), "address = 0x69");
        gateway.awaitSamples("elsewhere");
    }

    @Test
    void aKernelDriverHoldsTheAddress() throws IOException {
        WiredChip chip = board.i2c("plain", 0x68, null);
        guest.run("echo dummy 0x68 >/sys/bus/i2c/devices/i2c-" + chip.bus() + "/new_device");
        gateway.connect("held", chip);

        gateway.awaitProblem("held", "dummy", "unbind");
        assertThat(chip.simulator().transfers()).isZero();

        guest.run("echo " + chip.bus() + "-0068 >/sys/bus/i2c/drivers/dummy/unbind");
        gateway.awaitSamples("held");
    }

    @Test
    void theUserHasNoPermission() throws IOException {
        WiredChip i2c = board.i2c("plain", 0x68, null);
        WiredChip spi = board.spi(null);
        String devices = i2c.device() + " " + spi.device();
        guest.run("chown root:buses " + devices + "; chmod 660 " + devices);
        gateway.connect("denied-i2c", i2c);
        gateway.connect("denied-spi", spi);

        gateway.awaitProblem("denied-i2c", i2c.device(), "usermod -aG buses alice");
        gateway.awaitProblem("denied-spi", spi.device(), "usermod -aG buses alice");

        guest.run("chown alice " + devices);
        gateway.awaitSamples("denied-i2c", "denied-spi");
    }

    @Test
    void anotherProcessHasTheChip() throws IOException {
        WiredChip i2c = board.i2c("plain", 0x68, null);
        WiredChip spi = board.spi(null);
        gateway.connect("first-i2c", i2c);
        gateway.connect("first-spi", spi);
        gateway.awaitSamples("first-i2c", "first-spi");
        int writes = i2c.writes() + spi.writes();

        Job second = guest.start(Gateway.command("--config " + Gateway.SHARED_FOLDER + " status --json"));

        assertThat(second.exitStatus()).isEqualTo(1);
        assertThat(second.about("first-i2c").get(0).get("problem").asText()).contains(i2c.device(), "process");
        assertThat(second.about("first-spi").get(0).get("problem").asText()).contains(spi.device(), "process");
        gateway.awaitSamples("first-i2c", "first-spi");
        assertThat(i2c.writes() + spi.writes()).isEqualTo(writes);
    }
}
