package io.bmi160.api.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * The one place that knows a user's encodings: UTF-8, UTF-16 and Latin-1, with or without a byte order mark. The JDK has no
 * call for that, and the libraries that have one are several times the size of this bundle.
 */
public final class UserText {
    private static final int JUDGED_BYTES = 64 * 1024;
    private static final char TYPOGRAPHIC_MINUS = '\u2212';

    private UserText() {}

    /** Returns a file's text, without byte order marks. */
    public static String decode(byte[] content) {
        return new String(content, charsetOf(content)).replace("\uFEFF", "");
    }

    /** Opens a file of any length as text, judging by its first 64 KiB. Byte order marks come through as U+FEFF. */
    public static Reader reader(InputStream in) throws IOException {
        byte[] start = readUpTo(in, JUDGED_BYTES);
        return new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(start), in), charsetOf(start));
    }

    /** Does what {@code InputStream.readNBytes} does from Java 11 on. */
    public static byte[] readUpTo(InputStream in, int mostBytes) throws IOException {
        byte[] bytes = new byte[mostBytes];
        int size = 0;
        for (int count = 0; count >= 0 && size < mostBytes; size += Math.max(0, count)) {
            count = in.read(bytes, size, mostBytes - size);
        }
        return Arrays.copyOf(bytes, size);
    }

    /** Returns whether a character is a minus, plain or as a datasheet prints it. */
    public static boolean isMinus(char character) {
        return character == '-' || character == TYPOGRAPHIC_MINUS;
    }

    /** Returns text with each minus plain. */
    public static String withPlainMinus(String text) {
        return text.replace(TYPOGRAPHIC_MINUS, '-');
    }

    /** Returns the encoding of a file that begins with these bytes. */
    public static Charset charsetOf(byte[] start) {
        // In UTF-16, an ASCII character has a zero byte.
        int mark = start.length < 2 ? 0 : (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
        if (mark == 0xFFFE || (mark != 0 && start[1] == 0)) {
            return UTF_16LE;
        }
        if (mark == 0xFEFF || (mark != 0 && start[0] == 0)) {
            return UTF_16BE;
        }
        boolean isUtf8 = mark == 0xEFBB
                || !UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), start.length < JUDGED_BYTES)
                        .isError();
        return isUtf8 ? UTF_8 : ISO_8859_1;
    }
}
