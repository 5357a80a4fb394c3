package io.bmi160.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The marks of this board: digests of its serial number and of the addresses that its adapters were made with. */
final class Hardware {
    static final int DIGEST_CHARS = 12;

    /** Every modem or adapter of some model has one of these. */
    private static final List<String> COMMON = Stream.of(
                    "0c:5b:8f:27:9a:64", "58:2c:80:13:92:63", "00:1e:10:1f:00:00", "00:a0:c6:00:00:00")
            .map(Hardware::digest)
            .collect(Collectors.toList());

    private final List<String> serial = new ArrayList<>();
    private final List<String> builtIn = new ArrayList<>();

    /** Of modems and USB adapters, which move between boards and often share an address, and of made-up addresses. */
    private final List<String> doubtful = new ArrayList<>();

    Hardware(Path root) {
        String number = read(root.resolve("sys/firmware/devicetree/base/serial-number"));
        if (!number.matches("[0:]*")) {
            serial.add(digest(number));
        }
        SortedMap<String, Path> cards = new TreeMap<>();
        File[] interfaces = root.resolve("sys/class/net").toFile().listFiles();
        for (File found : interfaces == null ? new File[0] : interfaces) {
            Path card = found.toPath();
            if (Files.exists(card.resolve("device"))
                    && read(card.resolve("addr_assign_type")).equals("0")) {
                cards.put(read(card.resolve("address")), card);
            }
        }
        cards.forEach((address, card) -> {
            if (!address.matches("[0:]*") && !COMMON.contains(digest(address))) {
                boolean isLocallyAdministered = address.matches(".[26ae]:.*");
                (isLocallyAdministered || isPlugIn(card) ? doubtful : builtIn).add(digest(address));
            }
        });
    }

    /** Returns a mark that no other board has. */
    Optional<String> boardMark() {
        return Stream.concat(serial.stream(), builtIn.stream()).findFirst();
    }

    List<String> marks() {
        return Stream.of(serial, builtIn, doubtful).flatMap(List::stream).collect(Collectors.toList());
    }

    /** Goes by the best marks that there are, so that a lesser one which two boards share does not make them one. */
    boolean isOtherThan(List<String> storedMarks) {
        List<String> best = !serial.isEmpty() ? serial : !builtIn.isEmpty() ? builtIn : doubtful;
        List<String> gone = new ArrayList<>(storedMarks);
        gone.removeAll(marks());
        gone.removeAll(COMMON);
        gone.remove("");
        return !best.isEmpty() && !gone.isEmpty() && Collections.disjoint(best, storedMarks);
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, DIGEST_CHARS);
    }

    static String read(Path file) {
        try {
            // By lines, since a file of the kernel's has no size and may give nothing after a short first read.
            return String.join("", Files.readAllLines(file, UTF_8)).trim();
        } catch (IOException absent) {
            return "";
        }
    }

    private static boolean isPlugIn(Path card) {
        return read(card.resolve("device/modalias")).startsWith("usb:")
                || read(card.resolve("uevent")).contains("DEVTYPE=wwan");
    }
}
