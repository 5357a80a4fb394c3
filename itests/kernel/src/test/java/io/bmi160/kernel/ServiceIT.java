package io.bmi160.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The package on Debian under systemd, with the commands of docs/guides/raspberry-pi.md. */
class ServiceIT {
    private static final String INSTALL = "apt-get install --yes --allow-downgrades ./%s 2>&1";
    private static final String STORED = "cat /etc/bmi160/* /var/lib/bmi160/offsets.imu0.properties";
    private static final double OFFSET_MPS2 = 0.5;

    private Guest guest;
    private Board board;
    private WiredChip chip;

    @BeforeEach
    void wire() throws IOException {
        guest = Guest.get();
        board = new Board(guest);
        chip = board.i2c("plain", 0x69, null);
        chip.simulator().setMotion(Motion.constant(new Vector3(OFFSET_MPS2, 0, 9.80665), new Vector3(0, 0, 0)));
    }

    @AfterEach
    void clear() throws IOException {
        guest.run("journalctl -u bmi160 >>journal.txt; dpkg --purge bmi160; systemctl stop bmi160 || true");
        guest.run("userdel bmi160; groupdel -f bmi160 || true");
        board.clear();
    }

    @Test
    void installsUpgradesRollsBackAndPurges() throws Exception {
        assertThat(guest.run(INSTALL.formatted("bmi160.deb"))).contains("bmi160 probe --write /etc/bmi160");
        String first = awaitService("");
        assertThat(guest.run("systemctl is-enabled bmi160")).isEqualTo("enabled");
        Job empty = guest.start("bmi160 status");
        assertThat(empty.exitStatus()).isEqualTo(1);
        assertThat(empty.output() + empty.errors()).contains("probe").doesNotContain("RUNNING");

        guest.run("bmi160 probe --write /etc/bmi160");
        awaitStreaming();
        assertSandboxed(first);

        Job stranger = guest.start("runuser -u bob -- bmi160 status");
        assertThat(stranger.exitStatus()).isEqualTo(1);
        assertThat(stranger.errors()).contains("usermod -aG bmi160");

        guest.run("usermod -aG bmi160 alice");
        JsonNode offsets = json("runuser -u alice -- bmi160 calibrate --json");
        // The chip adds the offset, in steps of 3.9 mg.
        assertThat(offsets.at("/accel_mg/x").asDouble()).isCloseTo(-OFFSET_MPS2 / 9.80665e-3, within(3.9));
        guest.run("runuser -u alice -- bmi160 config set driver.accel.rate.hz=50");
        assertThat(guest.run("cat /etc/bmi160/io.bmi160.driver-imu0.cfg")).contains("accel.rate.hz = 50");
        guest.run("echo 'sensor = imu0' >/etc/bmi160/io.bmi160.history-imu0.cfg");
        guest.await(() -> assertThat(guest.run("cat /proc/" + first + "/maps")).contains("sqlite"));
        assertThat(mainProcess()).isEqualTo(first);
        String stored = guest.run(STORED);

        makeNewerPackage();
        String process = first;
        for (String file : new String[] {"newer.deb", "bmi160.deb"}) {
            guest.run(INSTALL.formatted(file));
            assertThat(guest.run("dpkg-query --show --showformat='${Version}\\n' bmi160"))
                    .isEqualTo(guest.run("dpkg-deb --field " + file + " Version"));
            process = awaitService(process);
            awaitStreaming();
            // Java maps the saved classes only if they are of this very jar.
            assertThat(guest.run("cat /proc/" + process + "/maps")).contains("/var/cache/bmi160/classes.jsa");
            assertThat(guest.run(STORED)).isEqualTo(stored);
        }
        assertThat(json("bmi160 offsets --json").get("accel_mg")).isEqualTo(offsets.get("accel_mg"));
        assertThat(guest.run("journalctl -u bmi160")).doesNotContain("ERROR", "Exception", "Failed");

        guest.run("apt-get remove --yes bmi160");
        board.awaitAtRest();
        assertThat(guest.run(STORED)).isEqualTo(stored);
        guest.run("dpkg --purge bmi160");
        assertThat(guest.run("find /etc /usr/bin /usr/lib/systemd /var/cache /var/lib -name '*bmi160*'"))
                .isEmpty();
    }

    @Test
    void takesOverFromAnInstallationByHand() throws Exception {
        Files.copy(
                Path.of("src/test/resources/bmi160-1.0.service"), guest.share().resolve("bmi160.service"));
        guest.run("""
                for group in i2c spi gpio; do groupadd -rf $group; done
                useradd --system --user-group --groups i2c,spi,gpio --no-create-home --shell /usr/sbin/nologin bmi160
                install -D -m 644 bmi160.jar /opt/bmi160/bmi160.jar
                install -d /etc/bmi160
                printf 'device = %s\\naddress = 0x69\\n' >/etc/bmi160/io.bmi160.i2c-imu0.cfg
                echo 'accel.rate.hz = 50' >/etc/bmi160/io.bmi160.driver-imu0.cfg
                install -m 644 bmi160.service /etc/systemd/system/
                systemctl enable --now bmi160
                chgrp i2c %<s; chmod 660 %<s
                """.formatted(chip.device()));
        guest.await(() -> assertThat(chip.isSuspended()).isFalse());
        String old = mainProcess();
        guest.run("runuser -u bmi160 -- touch /var/lib/bmi160/kept");

        String said = guest.run(INSTALL.formatted("bmi160.deb"));
        assertThat(mainProcess()).isEqualTo(old);
        String steps = String.join(
                "\n", said.lines().filter(line -> line.startsWith("  sudo ")).toList());
        guest.run(steps.replace("sudo ", ""));

        assertSandboxed(awaitService(old));
        awaitStreaming();
        assertThat(guest.run("systemctl is-enabled bmi160")).isEqualTo("enabled");
        guest.run("test -e /var/lib/bmi160/kept; usermod -aG bmi160 alice");
        guest.run("runuser -u alice -- bmi160 config set driver.accel.range.g=4");
    }

    private void assertSandboxed(String process) throws IOException {
        assertThat(guest.run("cat /proc/" + process + "/status"))
                .containsPattern("Seccomp:\\s+2")
                .containsPattern("Uid:\\s+" + guest.run("id -u bmi160"));
        assertThat(guest.run("xargs -0 echo </proc/" + process + "/cmdline"))
                .contains("/usr/share/bmi160/bmi160.jar", "--bundles /usr/lib/bmi160/bundles");
        Job write = guest.start("nsenter --mount --target " + process + " touch /usr/lib/bmi160/bundles/new.jar");
        assertThat(write.exitStatus()).isOne();
        assertThat(write.errors()).contains("Read-only");
        assertThat(guest.run("stat -c '%U %a' /usr/lib/bmi160 /usr/lib/bmi160/bundles"))
                .isEqualTo("root 755\nroot 755");
    }

    /** Waits until another process than the last holds the state directory, so that no command runs by itself. */
    private String awaitService(String lastProcess) throws IOException {
        String process = mainProcess();
        assertThat(process).isNotIn(lastProcess, "0");
        guest.run("until ls -l /proc/%s/fd | grep -q /var/lib/bmi160/; do test -d /proc/%<s; sleep 1; done"
                .formatted(process));
        return process;
    }

    private void awaitStreaming() throws IOException {
        guest.await(() -> assertThat(chip.isSuspended()).isFalse());
        Job status = guest.start("bmi160 status --json");
        assertThat(status.exitStatus()).as(status.errors()).isZero();
        assertThat(status.errors()).contains("process " + mainProcess());
        assertThat(status.about("imu0").get(0).get("state").asText()).isEqualTo("RUNNING");
    }

    private String mainProcess() throws IOException {
        return guest.run("systemctl show --property=MainPID --value bmi160");
    }

    private JsonNode json(String command) throws IOException {
        return new ObjectMapper().readTree(guest.run(command));
    }

    /** On the host, which is quicker. */
    private void makeNewerPackage() throws Exception {
        String script = "dpkg-deb --raw-extract bmi160.deb newer && sed -i '/^Version:/s/$/+1/' newer/DEBIAN/control"
                + " && dpkg-deb --root-owner-group -Znone --build newer";
        Process process = new ProcessBuilder("sh", "-c", script)
                .directory(guest.share().toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
