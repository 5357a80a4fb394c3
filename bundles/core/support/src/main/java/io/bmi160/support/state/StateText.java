package io.bmi160.support.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.text.UserText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** Keys and values as the bytes of a properties file. */
final class StateText {
    private StateText() {}

    static void write(Path file, Map<String, String> content) throws IOException {
        Properties properties = new Properties();
        content.forEach(properties::setProperty);
        Disk.replace(file, out -> properties.store(out, null));
    }

    /** Returns nothing of what is not in the properties format. */
    static Map<String, String> parse(byte[] bytes) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(UserText.decode(bytes)));
        } catch (IllegalArgumentException malformedEscape) {
            properties.clear();
        }
        Map<String, String> content = new TreeMap<>();
        properties.forEach((key, value) -> content.put(key.toString(), value.toString()));
        return content;
    }

    /** Covers the keys and values, not the bytes, so that an editor's line ends and spaces do not count as damage. */
    static String checkValue(Map<String, String> content) {
        CRC32 crc = new CRC32();
        new TreeMap<>(content).forEach((key, value) -> crc.update((key + "=" + value.trim() + "\n").getBytes(UTF_8)));
        return String.format(Locale.ROOT, "%08x", crc.getValue());
    }
}
