package io.bmi160.mqtt;

import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * What tells this gateway from the others. A fleet is often made from one disk image, with one host name, one machine id
 * and one state directory, so the id comes from the hardware, and a stored one holds only on the hardware that made it.
 */
final class Gateway {
    private static final String FILE = "mqtt.gateway";
    private static final int FORMAT_VERSION = 1;

    final String id;
    final String host;

    Gateway(String id, String host) {
        this.id = id;
        this.host = host;
    }

    /** Asks no name server. {@code root} is the root of the file system. */
    static synchronized Gateway identify(StateDirectory state, Path root, boolean mayStore) {
        String name = Hardware.read(root.resolve("proc/sys/kernel/hostname"));
        String host = name.isEmpty() ? "unknown" : name.replaceAll("[^A-Za-z0-9._-]", "_");
        Hardware hardware = new Hardware(root);
        String place = state.folder("").toString();
        Optional<String> ofBoard = hardware.boardMark().map(mark -> Hardware.digest(mark + place));
        try {
            Map<String, String> stored = read(state);
            String storedId = stored.getOrDefault("id", "");
            List<String> madeOn =
                    Arrays.asList(stored.getOrDefault("hardware", "").split(",", -1));
            if (storedId.matches("[0-9a-f]{" + Hardware.DIGEST_CHARS + "}") && !hardware.isOtherThan(madeOn)) {
                return new Gateway(storedId, host);
            }
            String id = ofBoard.orElse(Hardware.digest(UUID.randomUUID().toString()));
            Map<String, String> content = new HashMap<>();
            content.put("id", id);
            content.put("hardware", String.join(",", hardware.marks()));
            if (mayStore) {
                state.write(FILE, FORMAT_VERSION, content);
            }
            return new Gateway(id, host);
        } catch (IOException unusable) {
            // The queue reports the disk. An id that cannot be stored must not be a random one.
            String system = Hardware.read(root.resolve("etc/machine-id")) + host;
            return new Gateway(
                    ofBoard.orElse(Hardware.digest(String.join("", hardware.marks()) + system + place)), host);
        }
    }

    String fillIn(String template) {
        return template.replace("{gateway}", id).replace("{host}", host);
    }

    private static Map<String, String> read(StateDirectory state) throws IOException {
        try {
            return state.read(FILE, FORMAT_VERSION).orElse(Collections.emptyMap());
        } catch (DamagedFileException setAside) {
            return Collections.emptyMap();
        }
    }
}
