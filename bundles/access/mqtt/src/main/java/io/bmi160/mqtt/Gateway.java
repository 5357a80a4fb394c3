package io.bmi160.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.support.state.StateDirectory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * What tells this gateway from the others. A fleet is often made from one disk image, with one host name, one machine id
 * and one state directory, so the id comes from the hardware, and a stored one holds only on the hardware that made it.
 */
final class Gateway {
    private static final String FILE = "mqtt.gateway";
    private static final int FORMAT_VERSION = 1;
    private static final int ID_CHARS = 12;

    final String id;
    final String host;

    Gateway(String id, String host) {
        this.id = id;
        this.host = host;
    }

    /** Asks no name server. {@code root} is the root of the file system. */
    static synchronized Gateway identify(StateDirectory state, Path root) {
        String name = read(root.resolve("proc/sys/kernel/hostname"));
        String host = name.isEmpty() ? "unknown" : name.replaceAll("[^A-Za-z0-9._-]", "_");
        List<String> hardware = hardware(root);
        String place = state.folder("").toString();
        String id = digest(hardware.isEmpty() ? UUID.randomUUID().toString() : hardware.get(0) + place);
        try {
            Map<String, String> stored = state.read(FILE, FORMAT_VERSION).orElse(Collections.emptyMap());
            String storedId = stored.getOrDefault("id", "");
            List<String> madeOn =
                    Arrays.asList(stored.getOrDefault("hardware", "").split(",", -1));
            boolean isCopy = !hardware.isEmpty() && !madeOn.contains("") && Collections.disjoint(madeOn, hardware);
            if (storedId.matches("[0-9a-f]{" + ID_CHARS + "}") && !isCopy) {
                return new Gateway(storedId, host);
            }
            Map<String, String> content = new HashMap<>();
            content.put("id", id);
            content.put("hardware", String.join(",", hardware));
            state.write(FILE, FORMAT_VERSION, content);
            return new Gateway(id, host);
        } catch (IOException unusable) {
            // The queue reports the disk. An id that cannot be stored must not be a random one.
            String steady = digest(read(root.resolve("etc/machine-id")) + host + place);
            return new Gateway(hardware.isEmpty() ? steady : id, host);
        }
    }

    String fillIn(String template) {
        return template.replace("{gateway}", id).replace("{host}", host);
    }

    /** Digests of the board's serial number and of the addresses that network hardware was made with. */
    private static List<String> hardware(Path root) {
        List<String> marks = new ArrayList<>();
        File[] interfaces = root.resolve("sys/class/net").toFile().listFiles();
        for (File found : interfaces == null ? new File[0] : interfaces) {
            Path card = found.toPath();
            if (Files.exists(card.resolve("device"))
                    && read(card.resolve("addr_assign_type")).equals("0")) {
                marks.add(read(card.resolve("address")));
            }
        }
        Collections.sort(marks);
        marks.add(0, read(root.resolve("sys/firmware/devicetree/base/serial-number")));
        marks.removeIf(mark -> mark.matches("[0:]*"));
        marks.replaceAll(Gateway::digest);
        return marks;
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, ID_CHARS);
    }

    private static String read(Path file) {
        try {
            // By lines, since a file of the kernel's has no size and may give nothing after a short first read.
            return String.join("", Files.readAllLines(file, UTF_8)).trim();
        } catch (IOException absent) {
            return "";
        }
    }
}
