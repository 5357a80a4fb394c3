package io.bmi160.kit.command;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.LinkedHashMap;
import java.util.Map;

/** What {@code fetch} checks a file by, and prints of it, on the spot and from afar. Immutable. */
public final class FileDigest {
    public final long sizeBytes;

    /** In lower-case hexadecimal. */
    public final String sha256;

    /** Takes them as they are. */
    public FileDigest(long sizeBytes, String sha256) {
        this.sizeBytes = sizeBytes;
        this.sha256 = sha256;
    }

    /** Reads a stream to its end. */
    public static FileDigest of(InputStream in) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] chunk = new byte[4096];
            long size = 0;
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                digest.update(chunk, 0, count);
                size += count;
            }
            return new FileDigest(size, String.format("%064x", new BigInteger(1, digest.digest())));
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    /** Returns the result of having saved the file. */
    public Map<String, Object> resultOf(String file) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("file", file);
        result.put("size_bytes", sizeBytes);
        result.put("sha256", sha256);
        return result;
    }

    /** Returns the same for people. */
    public String sentenceOf(String file) {
        return "Saved " + file + ", " + sizeBytes + " bytes.";
    }
}
