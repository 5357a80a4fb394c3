package io.bmi160.commissioning.probe;

import io.bmi160.api.bus.BusFinder;
import io.bmi160.commissioning.probe.Finding.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a search found and what to do next, for people and for programs. */
final class Report {
    private final Search search;
    private final ConfigFiles files;
    private final Optional<String> written;

    Report(Search search, ConfigFiles files, Optional<String> written) {
        this.search = search;
        this.files = files;
        this.written = written;
    }

    Map<String, Object> result() {
        List<Map<String, Object>> places = new ArrayList<>();
        for (Search.Device device : search.devices) {
            for (Finding finding : device.findings) {
                places.add(place(device, finding));
            }
        }
        Map<String, String> howToEnable = new LinkedHashMap<>();
        for (BusFinder finder : search.disabled) {
            howToEnable.put(finder.part(), finder.howToEnable());
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("found", files.sensors.size());
        result.put("places", places);
        result.put("known_chips", search.knownChips);
        result.put("how_to_enable", howToEnable);
        result.put("files", files.texts);
        result.put("written_to", written);
        return result;
    }

    String text() {
        List<String> lines = new ArrayList<>(search.knownChips);
        lines.removeIf(known -> search.findings().anyMatch(finding -> finding.message.contains(known)));
        for (Search.Device device : search.devices) {
            lines.add(device.title());
            for (Finding finding : device.findings) {
                lines.add("  " + shortened(finding.place.description(), device.path) + finding.message);
            }
            if (device.hasSkipped()) {
                lines.add("  If the chip is there, name it: probe " + shellWord(device.path));
            }
        }
        for (BusFinder finder : search.disabled) {
            lines.add("No " + finder.part().toUpperCase(Locale.ROOT) + " bus. " + finder.howToEnable());
        }
        lines.add("");
        if (files.isEmpty()) {
            addHints(lines);
        } else {
            addConfiguration(lines);
        }
        // The names of adapters and devices are other people's text.
        lines.replaceAll(line -> line.replaceAll("[\\p{Cc}&&[^\n]]", " "));
        return String.join("\n", lines);
    }

    private Map<String, Object> place(Search.Device device, Finding finding) {
        int number = search.usable().indexOf(finding);
        Map<String, Object> place = new LinkedHashMap<>();
        place.put("bus", device.part);
        place.put("device", device.path);
        place.put("adapter", device.description);
        place.put("configuration", finding.place.configuration());
        place.put("outcome", finding.outcome.name().toLowerCase(Locale.ROOT));
        place.put("chip", finding.chip.map(part -> part.partName));
        place.put("sensor", number < 0 ? Optional.empty() : files.sensors.get(number));
        place.put("message", finding.message);
        return place;
    }

    private void addHints(List<String> lines) {
        lines.add("No usable chip was found.");
        if (!search.knownChips.isEmpty()) {
            // The board's maker has wired the chip, and the cure stands above.
            return;
        }
        if (search.met("i2c", Outcome.NOTHING)) {
            lines.add("On I2C, check the 3.3 V supply, that SDA and SCL are not swapped, and that CSB is high.");
        }
        if (search.met("i2c", Outcome.OTHER_DEVICE)) {
            lines.add("If another device has the chip's address, move the chip: SDO low is 0x68, and high 0x69.");
        }
        if (search.met("spi", Outcome.NOTHING)) {
            lines.add("On SPI, check the 3.3 V supply, the chip select, and that MOSI and MISO are not swapped.");
            lines.add("A chip on three wires answers only after a write, so probe cannot find it: set wires = 3.");
        }
    }

    private void addConfiguration(List<String> lines) {
        for (Map.Entry<String, String> file : files.texts.entrySet()) {
            lines.add("# " + file.getKey() + "\n" + file.getValue());
        }
        if (written.isPresent()) {
            lines.add("These files are now in " + written.get()
                    + ". A gateway that runs on that folder reads them by itself.");
            lines.add("To start one (./run takes the same option):");
            lines.add("  java -jar bmi160.jar --config " + shellWord(written.get()));
        } else {
            lines.add("To save these files in a folder, run the same command with --write DIR.");
        }
    }

    /** The device's own line has named it already. */
    private static String shortened(String place, String device) {
        String rest =
                place.startsWith(device) ? place.substring(device.length()).replaceFirst("^[, ]+", "") : place;
        return rest.isEmpty() ? "" : rest + ": ";
    }

    private static String shellWord(String text) {
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
