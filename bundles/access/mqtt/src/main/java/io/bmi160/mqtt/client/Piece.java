package io.bmi160.mqtt.client;

import io.bmi160.mqtt.command.JsonTree;
import java.io.IOException;
import java.util.Base64;

/** The result of {@code fetch NAME@OFFSET+LENGTH}, checked against what was asked for. */
final class Piece {
    /** Far above any capture. A gateway must not fill the operator's disk. */
    private static final long LARGEST_FILE_BYTES = 256L << 20;

    final long fileBytes;
    final String sha256;
    final byte[] data;

    Piece(Answer answer, long offset, int length) throws IOException {
        JsonTree piece = JsonTree.of(answer.results.isEmpty() ? "" : answer.results.get(0));
        fileBytes = piece.count("size_bytes");
        sha256 = piece.text("sha256");
        try {
            data = Base64.getDecoder().decode(piece.text("data"));
        } catch (IllegalArgumentException notBase64) {
            throw malformed();
        }
        if (fileBytes > LARGEST_FILE_BYTES) {
            throw new IOException("The gateway offers " + fileBytes + " bytes, and --via takes " + LARGEST_FILE_BYTES
                    + " at most. Fetch the file on the gateway.");
        }
        if (!sha256.matches("[0-9a-f]{64}")
                || piece.count("offset") != offset
                || data.length != Math.min(length, fileBytes - offset)) {
            throw malformed();
        }
    }

    private static IOException malformed() {
        return new IOException("The gateway's piece of the file is not what was asked for. Check its version.");
    }
}
