package io.bmi160.recording;

import java.io.IOException;

/** Cause and cure of something wrong in a file. {@link RecordingReader} adds the file and the line. */
final class BadContent extends IOException {
    private static final long serialVersionUID = 1;

    /** Where it is, or 0 for the line that was read last. */
    final long line;

    BadContent(String causeAndCure) {
        this(causeAndCure, 0);
    }

    BadContent(String causeAndCure, long line) {
        super(causeAndCure);
        this.line = line;
    }
}
