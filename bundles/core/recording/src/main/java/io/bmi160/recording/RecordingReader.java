package io.bmi160.recording;

import io.bmi160.api.StreamType;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * Reads a recording row by row, in constant memory. A flaw is found when its row is reached, and is an
 * {@link IOException} that gives the file, the line, the cause and the cure. For one thread at a time.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
public final class RecordingReader implements Closeable {
    private static final Pattern REMARK = Pattern.compile("#(?!N/A|[A-Z/0]+[!?])|```");

    /** Leaves room for the million empty rows that a spreadsheet may append. */
    private static final long MOST_SKIPPED_CHARS = 20_000_000;

    private final Path file;
    private final Lines lines;
    private final Cells cells;
    private final Header header;
    private final Row row;
    private final PlainRow plain;
    private boolean beforeFirstRow = true;
    private long cutLine;

    private RecordingReader(Path file, Lines lines, Columns columns) throws IOException {
        this.file = file;
        this.lines = lines;
        cells = new Cells(lines);
        header = Header.find(lines, cells, columns);
        row = new Row(header, cells);
        plain = new PlainRow(header);
        if (!(header.isFirstRow && takeLine()) && !readRow()) {
            throw new BadContent("there are no rows below the header. Give a recording with at least one row.");
        }
    }

    /** Opens a recording, plain or gzipped whatever its name, and checks its header and first row. */
    public static RecordingReader open(Path file) throws IOException {
        return open(file, Columns.NONE);
    }

    /** Does the same with what the user says of its columns. */
    public static RecordingReader open(Path file, Columns columns) throws IOException {
        Lines lines = openLines(file);
        try {
            return new RecordingReader(file, lines, columns);
        } catch (IOException failure) {
            lines.close();
            throw located(file, lines.number(), failure);
        }
    }

    /** Returns whether the file has a stream's columns. */
    public boolean has(StreamType type) {
        return Arrays.stream(Quantity.values())
                .anyMatch(quantity -> quantity.type == type && header.columns(quantity) != null);
    }

    /** Moves to the next row, at first to the first. Returns false at the end. */
    public boolean next() throws IOException {
        if (beforeFirstRow) {
            beforeFirstRow = false;
            return true;
        }
        int lineBreak = lines.peek(plain);
        if (lineBreak != PlainRow.NOT_PLAIN && row.readPlain(plain)) {
            lines.skipTo(lineBreak);
            return true;
        }
        try {
            return readRow();
        } catch (IOException failure) {
            throw located(file, lines.number(), failure);
        }
    }

    /** Returns the row's time on the file's own axis. It may repeat, but never decreases. */
    public long timeNanos() {
        return row.timeNanos;
    }

    /** Returns whether the row has a sample of a stream. A slower stream has none in some rows, or in all. */
    public boolean hasSample(StreamType type) {
        return row.present[type.ordinal()];
    }

    /** Returns whether it has one with no invalid axis. Only a magnetometer's can have such an axis. */
    public boolean hasValue(StreamType type) {
        return hasSample(type) && !Double.isNaN(value(type, 0) + value(type, 1) + value(type, 2));
    }

    /**
     * Returns a component of the row's sample, in m/s², rad/s or µT, or NaN for an invalid axis.
     *
     * @param axis 0 for x, 1 for y, 2 for z
     * @throws IllegalStateException unless {@link #hasSample}
     */
    public double value(StreamType type, int axis) {
        if (!hasSample(type)) {
            throw new IllegalStateException(file + ", line " + lines.number() + " has no " + type + " sample");
        }
        return row.values[type.ordinal()][axis];
    }

    /** Returns how many rows are missing just before this one; 0 if the file does not say. */
    public long lost() {
        return row.lost;
    }

    /** Returns which pins the row gives as high, as the bits of {@code Samples.tags}. */
    public int tags() {
        return row.tags;
    }

    /** Returns which pins the row gives a level for. */
    public int taggedPins() {
        return row.taggedPins;
    }

    /** Returns the number of a last line that was left out because it is cut off, once the end is reached; else 0. */
    public long cutLine() {
        return cutLine;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private boolean readRow() throws IOException {
        long skippedChars = 0;
        while (lines.next()) {
            if (takeLine()) {
                return true;
            }
            skippedChars += lines.length() + 1;
            if (skippedChars > MOST_SKIPPED_CHARS) {
                throw new BadContent("blank rows and comments go on past the limit of " + MOST_SKIPPED_CHARS
                        + " characters. Remove them.");
            }
        }
        return false;
    }

    /** Returns false if the line is no row. A logger that loses power leaves a last one that is cut off, and costs no other. */
    private boolean takeLine() throws IOException {
        if (isRemark()) {
            return false;
        }
        long line = lines.number();
        boolean isClosed = cells.split(header.separator);
        if (!isClosed && lines.isTerminated()) {
            joinQuotedLines();
            isClosed = true;
        }
        if (isClosed && cells.areEmptyFrom(0)) {
            return false;
        }
        boolean isShort = cells.count() <= header.lastKnownColumn;
        try {
            if (isClosed && (lines.isTerminated() || !row.seemsCut())) {
                return row.read();
            }
        } catch (BadContent flaw) {
            // An editor may have added a line break behind the cut.
            if (!isShort || lines.next()) {
                throw new BadContent(String.valueOf(flaw.getMessage()), line);
            }
        }
        cutLine = line;
        return false;
    }

    /** A quoted cell may span lines, but two stray quotes must not hide the rows between them. */
    private void joinQuotedLines() throws IOException {
        boolean closed = false;
        while (!closed && lines.joinNext()) {
            closed = cells.resume(header.separator);
        }
        long separators =
                lines.text().chars().filter(c -> c == header.separator).count();
        if (!closed || separators - (cells.count() - 1) >= header.lastKnownColumn) {
            throw new BadContent("a quote opens here and is not closed in this row. Close or remove it.");
        }
    }

    /** A comment, or the fence around text copied from Markdown. A spreadsheet's #N/A is neither. */
    private boolean isRemark() {
        return lines.length() > 0
                && (lines.chars()[0] == '#' || lines.chars()[0] == '`')
                && REMARK.matcher(lines.text()).lookingAt();
    }

    /** Uses a stream, since a channel would close when the thread is interrupted. */
    private static Lines openLines(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a directory. Name a recording in it.");
        }
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString(), null, "no such file. Check the path.");
        }
        FileInputStream bytes;
        try {
            bytes = new FileInputStream(file.toFile());
        } catch (FileNotFoundException refused) {
            throw new IOException("Cannot read " + refused.getMessage() + ". Check its path and permissions.", refused);
        }
        try {
            return new Lines(TextFile.decode(bytes));
        } catch (IOException failure) {
            bytes.close();
            throw located(file, 1, failure);
        }
    }

    private static IOException located(Path file, long line, IOException failure) {
        long own = failure instanceof BadContent ? ((BadContent) failure).line : 0;
        String place = file + ", line " + (own > 0 ? own : line) + ": ";
        if (failure instanceof BadContent) {
            return new IOException(place + failure.getMessage());
        }
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return new IOException(
                    place + "the gzip data is " + (failure instanceof EOFException ? "cut short" : "damaged")
                            + ". Copy the file again, or rescue its first rows with zcat.",
                    failure);
        }
        return new IOException(place + failure.getMessage() + ". Check the disk that holds the file.", failure);
    }
}
