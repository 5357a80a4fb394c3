package io.bmi160.driver.fifo;

import io.bmi160.api.bus.BusType;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One section of a trace, read as docs/internals/trace.md describes it and with none of the code that writes it. */
final class TraceSection {
    /** {@code read} is null if the transfer failed. */
    @SuppressWarnings("ArrayRecordComponent")
    record Transfer(int line, long startNanos, long endNanos, byte[] write, byte[] read) {}

    final List<Transfer> transfers = new ArrayList<>();
    BusType type;
    int speedHz;
    String cause;
    long faultNanos;

    /** Returns the sections by their names. */
    static Map<String, TraceSection> parse(String text) {
        List<String> lines = text.strip().lines().map(String::strip).toList();
        if (lines.isEmpty() || !lines.get(0).endsWith("bmi160-trace 1")) {
            throw new IllegalArgumentException(
                    "The first line is not 'bmi160-trace 1'. Use the release that wrote it.");
        }
        if (!lines.get(lines.size() - 1).equals("end")) {
            throw new IllegalArgumentException("The last line is not 'end', so the trace was cut. Copy it again.");
        }
        Map<String, TraceSection> sections = new LinkedHashMap<>();
        TraceSection section = null;
        for (int number = 2; number < lines.size(); number++) {
            String[] words = lines.get(number - 1).split(" ", 4);
            try {
                if (words[0].equals("section")) {
                    section = new TraceSection();
                    sections.put(words[1], section);
                } else {
                    section.add(number, words);
                }
            } catch (RuntimeException malformed) {
                throw new IllegalArgumentException("Line " + number + " is damaged. Copy the trace again.", malformed);
            }
        }
        return sections;
    }

    private void add(int line, String[] words) {
        if (words[0].equals("bus")) {
            type = BusType.valueOf(words[1]);
            speedHz = Integer.parseInt(words[2]);
        } else if (words[0].equals("cause")) {
            faultNanos = Long.parseLong(words[1]);
            cause = String.join(" ", List.of(words).subList(2, words.length));
        } else {
            long startNanos = Long.parseLong(words[0]);
            String read = words.length > 3 ? words[3] : "";
            transfers.add(new Transfer(
                    line,
                    startNanos,
                    startNanos + Long.parseLong(words[1]),
                    HexFormat.of().parseHex(words[2]),
                    read.startsWith("failed") ? null : HexFormat.of().parseHex(read)));
        }
    }
}
