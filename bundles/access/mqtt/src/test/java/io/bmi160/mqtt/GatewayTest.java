package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayTest {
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
        return Gateway.identify(new StateDirectory(folder.resolve(state)), root).id;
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
}
