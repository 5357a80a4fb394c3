package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The queue's file: a header, then lines that each begin with the CRC-32 of their rest. Every write ends with a mark.
 *
 * <pre>
 * bmi160-mqtt-queue 2
 * CRC E2 seq lane clock subtopic payload
 * CRC M2 next-seq waiting dropped oldest-seq-of-each-lane...
 *
 * bmi160-mqtt-queue 1
 * CRC E seq subtopic payload
 * CRC M oldest-seq next-seq waiting dropped
 * </pre>
 */
final class LogFormat {
    private static final int VERSION = 2;
    private static final String NAME = "bmi160-mqtt-queue ";
    static final String HEADER = NAME + VERSION + "\n";

    private static final Pattern ANY_HEADER = Pattern.compile(NAME + "(\\d{1,9})\\s*");
    private static final Pattern EVENT = Pattern.compile("\\w{8} E2 (\\d{1,18}) ([0-5]) (\\S+) (\\S+) ");
    private static final Pattern EVENT_1 = Pattern.compile("\\w{8} E (\\d{1,18}) (\\S+) ");
    private static final Pattern MARK = Pattern.compile("\\w{8} M2( \\d{1,18}){9}\\s*");
    private static final Pattern MARK_1 = Pattern.compile("\\w{8} M( \\d{1,18}){4}\\s*");
    private static final int CRC_CHARS = 8;

    private final Function<String, Urgency> urgencyOfType;

    /** An entry must be found in the same lane at each reading, whichever parts have come since. */
    private final Map<String, Urgency> urgencyByType = new HashMap<>();

    /** The function ranks the entries of format 1, which stored no urgency. */
    LogFormat(Function<String, Urgency> urgencyOfType) {
        this.urgencyOfType = urgencyOfType;
    }

    static String line(Entry entry) {
        return checked("E2 " + entry.seq + " " + entry.lane() + " " + entry.clock + " " + entry.subtopic + " "
                + entry.payload());
    }

    static String line(Mark mark) {
        StringBuilder text = new StringBuilder("M2 " + mark.nextSeq + " " + mark.waiting + " " + mark.dropped);
        Arrays.stream(mark.oldestSeqByLane).forEach(seq -> text.append(' ').append(seq));
        return checked(text.toString());
    }

    /** Throws if it is the header of a later release. */
    static boolean isHeader(String line) throws IOException {
        Matcher header = ANY_HEADER.matcher(line);
        if (header.matches() && Integer.parseInt(header.group(1)) > VERSION) {
            throw new IOException(
                    "it has format version " + header.group(1) + ", but this release reads up to version " + VERSION);
        }
        return header.matches();
    }

    /** Returns whether the line began as an event's, whatever became of its rest. */
    static boolean looksLikeEntry(String line) {
        return line.startsWith(" E", CRC_CHARS);
    }

    @Nullable
    Entry entry(String line) {
        if (!looksLikeEntry(line) || !isIntact(line)) {
            return null;
        }
        Matcher event = EVENT.matcher(line);
        if (event.lookingAt()) {
            int lane = Integer.parseInt(event.group(2));
            return new Entry(
                    Long.parseLong(event.group(1)),
                    Urgency.values()[lane % Entry.URGENCIES],
                    lane < Entry.URGENCIES,
                    event.group(3),
                    event.group(4),
                    line.substring(event.end()).trim());
        }
        if (!event.usePattern(EVENT_1).lookingAt()) {
            return null;
        }
        String subtopic = event.group(2);
        return new Entry(
                Long.parseLong(event.group(1)),
                urgencyByType.computeIfAbsent(subtopic.substring(subtopic.lastIndexOf('/') + 1), urgencyOfType),
                false,
                Entry.UNKNOWN_CLOCK,
                subtopic,
                line.substring(event.end()).trim());
    }

    static @Nullable Mark mark(String line) {
        boolean isFormat1 = MARK_1.matcher(line).matches();
        if ((!isFormat1 && !MARK.matcher(line).matches()) || !isIntact(line)) {
            return null;
        }
        long[] numbers = Arrays.stream(line.trim().split(" "))
                .skip(2)
                .mapToLong(Long::parseLong)
                .toArray();
        int first = isFormat1 ? 1 : 0;
        Mark mark = new Mark();
        mark.nextSeq = numbers[first];
        mark.waiting = numbers[first + 1];
        mark.dropped = numbers[first + 2];
        Arrays.setAll(mark.oldestSeqByLane, lane -> numbers[isFormat1 ? 0 : 3 + lane]);
        return mark;
    }

    private static boolean isIntact(String line) {
        String text = line.trim();
        return text.length() > CRC_CHARS && text.startsWith(crc(text.substring(CRC_CHARS + 1)));
    }

    private static String checked(String text) {
        return crc(text) + " " + text + "\n";
    }

    private static String crc(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(US_ASCII));
        return Long.toHexString(1L << Integer.SIZE | crc.getValue()).substring(1);
    }
}
