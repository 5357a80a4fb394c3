package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a part of a file. A BufferedReader tells no position, and would take a damaged file for one line. */
final class LineReader {
    /** Also the longest line. An event has at most 8 KiB. */
    private static final int BUFFER_BYTES = 16 * 1024;

    private final @Nullable RandomAccessFile file;
    private final long endByte;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long bufferByte;
    private int start;
    private int length;

    LineReader(@Nullable RandomAccessFile file, long fromByte, long endByte) {
        this.file = file;
        this.endByte = endByte;
        bufferByte = fromByte;
    }

    /** Returns where the next line begins. */
    long position() {
        return bufferByte + start;
    }

    /** Returns the next line with its line end, if it has one, or null after the last. */
    @Nullable
    String next() throws IOException {
        int end = lineEnd();
        if (end == length && file != null) {
            bufferByte = position();
            start = 0;
            file.seek(bufferByte);
            length = (int) Math.max(0, Math.min(BUFFER_BYTES, Math.min(endByte, file.length()) - bufferByte));
            file.readFully(buffer, 0, length);
            end = lineEnd();
        }
        int from = start;
        start = Math.min(end + 1, length);
        return from == start ? null : new String(buffer, from, start - from, ISO_8859_1);
    }

    private int lineEnd() {
        int end = start;
        while (end < length && buffer[end] != '\n') {
            end++;
        }
        return end;
    }
}
