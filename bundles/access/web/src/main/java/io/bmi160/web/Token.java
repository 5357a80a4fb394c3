package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The secret that clients must show. Only digests are compared, so the time taken tells nothing of its text or length. */
final class Token {
    static final Pattern WELL_FORMED = Pattern.compile("[!-~]{16,256}");

    private static final Pattern CREDENTIALS = Pattern.compile("(?i)(Bearer|Basic) +(\\S{1,1024})");

    private final byte[] digest;

    Token(String secret) {
        digest = digestOf(secret);
    }

    /** Returns whether an Authorization header holds it, as a bearer token or as anybody's password. */
    boolean isIn(String authorization) {
        Matcher credentials = CREDENTIALS.matcher(authorization.trim());
        if (!credentials.matches()) {
            return false;
        }
        boolean isBearer = credentials.group(1).equalsIgnoreCase("Bearer");
        return MessageDigest.isEqual(
                digest, digestOf(isBearer ? credentials.group(2) : passwordIn(credentials.group(2))));
    }

    private static String passwordIn(String basic) {
        try {
            String userAndPassword = new String(Base64.getDecoder().decode(basic), UTF_8);
            return userAndPassword.substring(userAndPassword.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }

    private static byte[] digestOf(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }
}
