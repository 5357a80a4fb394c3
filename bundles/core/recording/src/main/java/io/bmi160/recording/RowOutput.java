package io.bmi160.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bmi160.api.command.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;

/**
 * Stores rows in blocks, so that the file is complete between any two writes. In a gzipped file each block is a gzip
 * member of its own: one long stream would lack its ending after a kill or on a full disk.
 */
final class RowOutput implements Closeable {
    private static final int BLOCK_CHARS = 32_768;

    private final String name;
    private final OutputFile destination;
    private final boolean gzip;
    private final StringBuilder block = new StringBuilder();
    private final AtomicLong rows = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private long storedBytes;
    private boolean closed;

    RowOutput(String name, OutputFile destination, boolean gzip) {
        this.name = name;
        this.destination = destination;
        this.gzip = gzip;
    }

    void addHeader(CharSequence cells) {
        block.append(cells).append(",lost\n");
    }

    void addRow(CharSequence cells, long lostBefore) throws IOException {
        block.append(cells).append(',').append(lostBefore).append('\n');
        rows.incrementAndGet();
        lost.addAndGet(lostBefore);
        if (block.length() >= BLOCK_CHARS) {
            flush();
        }
    }

    long rows() {
        return rows.get();
    }

    long lost() {
        return lost.get();
    }

    boolean isClosed() {
        return closed;
    }

    /** If it fails, it leaves whole rows and closes. */
    void flush() throws IOException {
        if (block.length() == 0) {
            return;
        }
        byte[] text = block.toString().getBytes(US_ASCII);
        byte[] bytes = gzip ? compressed(text) : text;
        try {
            destination.append(bytes);
            storedBytes += bytes.length;
        } catch (IOException failure) {
            closed = true;
            try (OutputFile closing = destination) {
                keepWholeRows(closing);
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw described(failure, rows() == 0 ? " No row is stored." : " The first " + rows + " rows are kept.");
        } finally {
            block.setLength(0);
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        flush();
        closed = true;
        try {
            destination.close();
        } catch (IOException failure) {
            throw described(failure, " The last rows may be missing.");
        }
    }

    private void keepWholeRows(OutputFile damaged) throws IOException {
        int keptChars = 0;
        try {
            long arrivedChars = gzip ? 0 : damaged.size() - storedBytes;
            int wholeChars = block.lastIndexOf("\n", (int) arrivedChars - 1) + 1;
            damaged.truncate(storedBytes + wholeChars);
            keptChars = wholeChars;
        } finally {
            uncountFrom(keptChars);
        }
    }

    private void uncountFrom(int firstChar) {
        int from = Math.max(firstChar, storedBytes == 0 ? block.indexOf("\n") + 1 : 0);
        for (int end = block.indexOf("\n", from); end >= 0; end = block.indexOf("\n", end + 1)) {
            rows.decrementAndGet();
            lost.addAndGet(-Long.parseLong(block.substring(block.lastIndexOf(",", end) + 1, end)));
        }
    }

    private IOException described(IOException failure, String outcome) {
        return new IOException(
                "Cannot write " + name + ": " + failure.getMessage() + "." + outcome
                        + " Check the free space, or record to another place.",
                failure);
    }

    private static byte[] compressed(byte[] text) throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream(text.length / 2);
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write(text);
        }
        return member.toByteArray();
    }
}
