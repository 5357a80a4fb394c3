package io.bmi160.shock.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bmi160.support.state.Disk;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The figures of the captures that have no recording, a line each. Each line has a check value and begins with its line break, so a
 * torn write costs no other. One thread writes, and any may read.
 */
final class FigureLog {
    private static final int FORMAT_VERSION = 1;
    private static final Pattern HEADER = Pattern.compile("format\\.version=(\\d{1,9}),(?:dropped=(\\d{1,18}))?.*");
    private static final int CHECK_CHARS = 9;

    private final Path file;

    FigureLog(Path file) {
        this.file = file;
    }

    /** Returns what is there. A damaged line counts as dropped, and one that a crash has doubled comes once. */
    Content read() throws IOException {
        Content content = new Content();
        if (!Files.exists(file)) {
            return content;
        }
        // Streams, since a channel refuses an interrupted thread.
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(new FileInputStream(file.toFile()), ISO_8859_1))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                take(line, content);
            }
        }
        return content;
    }

    /**
     * Adds entries, and counts others as dropped. Beyond a size it keeps three quarters of that, so that it is seldom rewritten.
     *
     * @return how many more count as dropped
     */
    long add(Collection<Entry> entries, long dropped, long mostBytes, boolean sync) throws IOException {
        long sizeBytes = file.toFile().length();
        if (sizeBytes > 0
                && dropped == 0
                && sizeBytes + entries.stream().mapToLong(Entry::bytes).sum() <= mostBytes) {
            try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
                out.write(lines("", entries));
                if (sync) {
                    out.getFD().sync();
                }
            }
            return 0;
        }
        Content content = read();
        content.entries.addAll(entries);
        int count = content.entries.size();
        content.entries.retainAll(Retention.choose(
                new ArrayList<>(content.entries),
                entry -> entry.severityMps2,
                Entry::bytes,
                mostBytes * 3 / 4,
                Integer.MAX_VALUE));
        long added = dropped + count - content.entries.size();
        String header = "format.version=" + FORMAT_VERSION + ",dropped=" + (content.dropped + added);
        Disk.deleteDrafts(file);
        Disk.replace(file, new ByteArrayInputStream(lines(checked(header), content.entries)));
        return added;
    }

    private void take(String line, Content content) throws IOException {
        String text = line.substring(0, Math.max(0, line.length() - CHECK_CHARS));
        Matcher header = HEADER.matcher(text);
        if (!line.equals(checked(text))) {
            content.dropped += line.isEmpty() ? 0 : 1;
        } else if (!header.matches()) {
            int comma = text.indexOf(',');
            content.entries.add(
                    new Entry(Long.parseLong(text.substring(0, comma)), Summary.parse(text.substring(comma + 1))));
        } else if (Integer.parseInt(header.group(1)) == FORMAT_VERSION) {
            content.dropped += Long.parseLong(header.group(2));
        } else {
            throw new IOException(file + " has format version " + header.group(1) + ", but this release reads version "
                    + FORMAT_VERSION);
        }
    }

    private static byte[] lines(String start, Collection<Entry> entries) {
        StringBuilder text = new StringBuilder(start);
        entries.forEach(entry -> text.append('\n').append(checked(entry.number + "," + entry.figures)));
        return text.toString().getBytes(ISO_8859_1);
    }

    private static String checked(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(ISO_8859_1));
        return String.format(Locale.ROOT, "%s,%08x", text, crc.getValue());
    }

    /** What the file holds. */
    static final class Content {
        /** The oldest first. */
        final Set<Entry> entries = new TreeSet<>(
                Comparator.<Entry>comparingLong(entry -> entry.number).thenComparing(entry -> entry.figures));

        long dropped;
    }

    /** One capture's figures, as text: thousands of summaries would not fit a small heap. */
    static final class Entry {
        final long number;
        final double severityMps2;
        private final String figures;

        Entry(long number, Summary summary) {
            this.number = number;
            severityMps2 = summary.severityMps2();
            figures = summary.line();
        }

        Summary summary() {
            return Summary.parse(figures);
        }

        private long bytes() {
            return (long) ("\n" + number + ",").length() + figures.length() + CHECK_CHARS;
        }
    }
}
