package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The queue's file: a header, then lines that each begin with the CRC-32 of their rest. Every write ends with a mark.
 *
 * <pre>
 * bmi160-mqtt-queue 1
 * CRC E seq subtopic payload
 * CRC M oldest-seq next-seq waiting dropped
 * </pre>
 */
final class LogFormat {
    private static final String VERSION = "1";
    private static final String NAME = "bmi160-mqtt-queue ";
    static final String HEADER = NAME + VERSION + "\n";

    private static final Pattern ANY_HEADER = Pattern.compile(NAME + "(\\d{1,9})");
    private static final Pattern EVENT = Pattern.compile("\\w{8} E (\\d{1,18}) (\\S+) (.*)");
    private static final Pattern MARK = Pattern.compile("\\w{8} M (\\d{1,18}) (\\d{1,18}) (\\d{1,18}) (\\d{1,18})");
    private static final int CRC_CHARS = 8;
    private static final int LONGEST_LINE_CHARS = 64 * 1024;

    private LogFormat() {}

    static String event(Entry entry) {
        return line("E " + entry.seq + " " + entry.subtopic + " " + entry.payload());
    }

    static String mark(Contents contents) {
        return line("M " + contents.oldestSeq() + " " + contents.nextSeq + " " + contents.entries.size() + " "
                + contents.dropped);
    }

    /**
     * Takes every whole line, and counts the events of the others as dropped.
     *
     * @return how many lines the file has, or -1 if it must be written anew before anything is appended
     */
    static int read(InputStream file, Contents contents) throws IOException {
        InputStream in = new BufferedInputStream(file);
        int lines = 0;
        int tornEvents = 0;
        boolean isWhole = true;
        boolean endsWithMark = false;
        for (String raw = nextLine(in); raw != null; raw = nextLine(in), lines++) {
            isWhole &= raw.endsWith("\n");
            String line = raw.trim();
            if (lines == 0 && isHeader(line)) {
                continue;
            }
            boolean isIntact = line.length() > CRC_CHARS && line.startsWith(crc(line.substring(CRC_CHARS + 1)));
            Matcher event = EVENT.matcher(line);
            Matcher mark = MARK.matcher(line);
            endsWithMark = isIntact && mark.matches();
            isWhole &= isIntact && lines > 0;
            if (endsWithMark) {
                apply(mark, contents);
                tornEvents = 0;
            } else if (isIntact && event.matches() && number(event, 1) >= contents.nextSeq) {
                contents.add(new Entry(number(event, 1), event.group(2), event.group(3)));
                tornEvents = 0;
            } else if (!isIntact && line.startsWith(" E", CRC_CHARS)) {
                tornEvents++;
            }
        }
        contents.nextSeq += tornEvents;
        contents.dropped += tornEvents;
        return isWhole && endsWithMark ? lines : -1;
    }

    private static boolean isHeader(String line) throws IOException {
        Matcher header = ANY_HEADER.matcher(line);
        if (header.matches() && !header.group(1).equals(VERSION)) {
            throw new IOException(
                    "it has format version " + header.group(1) + ", but this release reads version " + VERSION);
        }
        return header.matches();
    }

    private static void apply(Matcher mark, Contents contents) {
        contents.entries.headMap(number(mark, 1)).clear();
        contents.nextSeq = number(mark, 2);
        contents.dropped = number(mark, 4) + Math.max(0, number(mark, 3) - contents.entries.size());
    }

    private static long number(Matcher line, int group) {
        return Long.parseLong(line.group(group));
    }

    /** With its line end, if it has one. A reader's own would take a damaged file of any size for one line. */
    private static @Nullable String nextLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.append((char) next);
            if (next == '\n' || line.length() == LONGEST_LINE_CHARS) {
                break;
            }
        }
        return line.length() == 0 ? null : line.toString();
    }

    private static String line(String text) {
        return crc(text) + " " + text + "\n";
    }

    private static String crc(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(US_ASCII));
        return String.format("%08x", crc.getValue());
    }
}
