package io.bmi160.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** Reads lines into one reused buffer. Unlike {@link java.io.BufferedReader}, it gives up on an endless line. */
final class Lines implements Closeable {
    static final int LONGEST_LINE_CHARS = 65_536;

    private static final int BLOCK_CHARS = 8192;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader in;
    /** A zero follows its text, so that {@link PlainRow} need not look for the end. */
    private final char[] block = new char[BLOCK_CHARS + 1];

    private char[] text = new char[256];
    private int length;
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private boolean terminated = true;
    private long linesBegun;
    private long number;

    Lines(Reader in) {
        this.in = in;
    }

    /** Moves to the next line, if there is one. */
    boolean next() throws IOException {
        length = 0;
        number = linesBegun + 1;
        if (append()) {
            return true;
        }
        number = Math.max(1, linesBegun);
        return false;
    }

    /** Has a row scan the next line where it lies, without moving to it. Returns what the row does. */
    int peek(PlainRow row) {
        return row.scan(block, afterCarriageReturn && block[position] == '\n' ? position + 1 : position);
    }

    /** Moves to the line whose break {@link #peek} has found, without taking its text. */
    void skipTo(int lineBreak) {
        afterCarriageReturn = block[lineBreak] == '\r';
        position = lineBreak + 1;
        length = 0;
        number = ++linesBegun;
    }

    /** Adds the next line to this one, if there is one. */
    boolean joinNext() throws IOException {
        makeRoom(1);
        text[length++] = ' ';
        return append();
    }

    /** Returns the buffer, whose first {@link #length()} characters are the line. */
    char[] chars() {
        return text;
    }

    int length() {
        return length;
    }

    String text() {
        return new String(text, 0, length);
    }

    /** Returns where the text begins, counting from 1. */
    long number() {
        return number;
    }

    /** Returns whether a line break followed the text. */
    boolean isTerminated() {
        return terminated;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean append() throws IOException {
        int lengthBefore = length;
        terminated = false;
        while (!terminated && (position < limit || fill())) {
            int end = endOfPlainText();
            if (end > position) {
                makeRoom(end - position);
                System.arraycopy(block, position, text, length, end - position);
                length += end - position;
                afterCarriageReturn = false;
            }
            position = end;
            if (end < limit) {
                char c = block[position++];
                terminated = c == '\r' || (c == '\n' && !afterCarriageReturn);
                afterCarriageReturn = c == '\r';
            }
        }
        boolean found = terminated || length > lengthBefore;
        linesBegun += found ? 1 : 0;
        return found;
    }

    private int endOfPlainText() {
        for (int i = position; i < limit; i++) {
            char c = block[i];
            if (c <= '\r' ? c == '\n' || c == '\r' : c == BYTE_ORDER_MARK) {
                return i;
            }
        }
        return limit;
    }

    private void makeRoom(int chars) throws BadContent {
        if (length + chars > LONGEST_LINE_CHARS) {
            throw new BadContent("the row is longer than the limit of " + LONGEST_LINE_CHARS
                    + " characters. Give a CSV file with one sample on each line and every quote closed.");
        }
        if (length + chars > text.length) {
            text = Arrays.copyOf(text, 2 * (length + chars));
        }
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(0, in.read(block, 0, BLOCK_CHARS));
        block[limit] = 0;
        return limit > 0;
    }
}
