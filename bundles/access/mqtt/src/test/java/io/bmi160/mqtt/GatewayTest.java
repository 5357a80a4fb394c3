package io.bmi160.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayTest {
    private static final String STICK = "0c:5b:8f:27:9a:64";

    @TempDir
    Path folder;

    private Path machine(String... addresses) throws IOException {
        Path root = Files.createTempDirectory(folder, "root");
        Files.writeString(
                Files.createDirectories(root.resolve("proc/sys/kernel")).resolve("hostname"), "raspberrypi\n");
        for (int i = 0; i < addresses.length; i++) {
            Path card = Files.createDirectories(root.resolve("sys/class/net/eth" + i + "/device"))
                    .getParent();
            Files.writeString(card.resolve("addr_assign_type"), "0\n");
            Files.writeString(card.resolve("address"), addresses[i] + "\n");
        }
        return root;
    }

    private String id(String state, Path root) {
        return Gateway.identify(new StateDirectory(folder.resolve(state)), root, true).id;
    }

    @Test
    void aCopyOfTheDiskOnAnotherBoardGetsAnotherId() throws IOException {
        assertThat(id("state", machine("b8:27:eb:00:00:01"))).isNotEqualTo(id("state", machine("b8:27:eb:00:00:02")));
    }

    @Test
    void theIdOutlastsAnAdapterThatComesOrIsLate() throws IOException {
        String first = id("state", machine("b8:27:eb:00:00:01"));
        assertThat(first).matches("[0-9a-f]{12}");
        assertThat(id("state", machine("00:11:22:33:44:55", "b8:27:eb:00:00:01")))
                .isEqualTo(first);
        assertThat(id("state", machine())).isEqualTo(first);
    }

    @Test
    void withoutHardwareItIsRandomAndStored() throws IOException {
        String first = id("state", machine());
        assertThat(id("state", machine())).isEqualTo(first);
        Files.delete(folder.resolve("state/mqtt.gateway.properties"));
        assertThat(id("state", machine())).isNotEqualTo(first);
    }

    @Test
    void itIsSteadyWhereNothingCanBeStored() throws IOException {
        Files.createFile(folder.resolve("file"));
        assertThat(id("file", machine())).isEqualTo(id("file", machine()));
        assertThat(id("file", machine("b8:27:eb:00:00:01")))
                .isEqualTo(id("file", machine("b8:27:eb:00:00:01")))
                .isNotEqualTo(id("file", machine("b8:27:eb:00:00:02")));
    }

    private static Path onUsb(Path root) throws IOException {
        Files.writeString(root.resolve("sys/class/net/eth0/device/modalias"), "usb:v19D2p1405\n");
        return root;
    }

    private static Path withSerial(String serial, Path root) throws IOException {
        Path base = Files.createDirectories(root.resolve("sys/firmware/devicetree/base"));
        Files.writeString(base.resolve("serial-number"), serial + "\0");
        return root;
    }

    private String firstId(Path root) throws IOException {
        Files.deleteIfExists(folder.resolve("state/mqtt.gateway.properties"));
        return id("state", root);
    }

    /** As release 1.0 wrote it, with every address. */
    private void store(String id, String... marks) throws IOException {
        String digests = Stream.of(marks)
                .map(mark -> UUID.nameUUIDFromBytes(mark.getBytes(UTF_8)).toString())
                .map(uuid -> uuid.replace("-", "").substring(0, 12))
                .collect(Collectors.joining(","));
        Files.writeString(
                Files.createDirectories(folder.resolve("state")).resolve("mqtt.gateway.properties"),
                "id=" + id + "\nhardware=" + digests + "\nformat.version=1\n");
    }

    @Test
    void boardsWithTheSameModemDiffer() throws IOException {
        assertThat(firstId(machine(STICK, "b8:27:eb:00:00:01")))
                .isNotEqualTo(firstId(machine(STICK, "b8:27:eb:00:00:02")));
        assertThat(firstId(machine(STICK))).isNotEqualTo(firstId(machine(STICK)));
        assertThat(firstId(machine("36:4b:50:b7:ef:da"))).isNotEqualTo(firstId(machine("36:4b:50:b7:ef:da")));
        assertThat(firstId(onUsb(machine("00:11:22:33:44:55"))))
                .isNotEqualTo(firstId(onUsb(machine("00:11:22:33:44:55"))));
    }

    @Test
    void aCopyIsFoundAlthoughTheBoardsShareAnAddress() throws IOException {
        store("0123456789ab", "10000000aaaa", STICK, "00:11:22:33:44:55");
        assertThat(id("state", withSerial("10000000bbbb", machine(STICK, "00:11:22:33:44:55"))))
                .isNotEqualTo("0123456789ab");

        store("0123456789ab", "00:11:22:33:44:55", "b8:27:eb:00:00:01");
        assertThat(id("state", onUsb(machine("00:11:22:33:44:55", "b8:27:eb:00:00:02"))))
                .isNotEqualTo("0123456789ab");
    }

    @Test
    void aGatewayKeepsTheIdThatItHas() throws IOException {
        store("0123456789ab", STICK);
        assertThat(id("state", machine(STICK))).isEqualTo("0123456789ab");
        assertThat(id("state", machine("b8:27:eb:00:00:01"))).isEqualTo("0123456789ab");

        store("0123456789ab", STICK, "b8:27:eb:00:00:01");
        assertThat(id("state", machine(STICK))).isEqualTo("0123456789ab");
        assertThat(id("state", withSerial("10000000aaaa", machine("b8:27:eb:00:00:01"))))
                .isEqualTo("0123456789ab");
    }
}
