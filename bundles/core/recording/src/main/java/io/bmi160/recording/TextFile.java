package io.bmi160.recording;

import io.bmi160.api.text.UserText;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Opens a file as text, telling its compression from its first bytes. */
final class TextFile {
    private static final int GZIP = 0x1F8B;
    private static final int ZIP = 0x504B0304;
    private static final int OLD_EXCEL = 0xD0CF11E0;
    private static final int BUFFER_BYTES = 8192;

    private TextFile() {}

    static Reader decode(FileInputStream file) throws IOException {
        PushbackInputStream in = new PushbackInputStream(file, Integer.BYTES);
        if (peek(in) >>> 16 == GZIP) {
            in = new PushbackInputStream(gunzip(in), Integer.BYTES);
        }
        int start = peek(in);
        if (start == ZIP || start == OLD_EXCEL) {
            throw new BadContent("this is a workbook or a zip archive. Save or unpack it as CSV.");
        }
        return UserText.reader(in);
    }

    /** The JDK looks for a further gzip member only if bytes are available, which on a pipe is a matter of luck. */
    private static InputStream gunzip(InputStream compressed) throws IOException {
        InputStream neverDry = new PushbackInputStream(compressed) {
            @Override
            public int available() {
                return 1;
            }
        };
        return new GZIPInputStream(neverDry, BUFFER_BYTES);
    }

    /** Returns the next four bytes and leaves them unread. Those past the end are zeros. */
    private static int peek(PushbackInputStream in) throws IOException {
        byte[] bytes = UserText.readUpTo(in, Integer.BYTES);
        in.unread(bytes);
        return ByteBuffer.wrap(Arrays.copyOf(bytes, Integer.BYTES)).getInt();
    }
}
