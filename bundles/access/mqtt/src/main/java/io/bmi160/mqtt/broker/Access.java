package io.bmi160.mqtt.broker;

import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings with which a broker is reached. Immutable. A text that is not set is empty. */
public final class Access {
    public static final String PASSWORD = "password";
    static final String CA_FILE = "tls.ca.file";
    static final String CERTIFICATE_FILE = "tls.certificate.file";
    static final String KEY_FILE = "tls.key.file";

    private static final String URL = "url";
    private static final int LONGEST_CREDENTIAL_CHARS = 16_384;

    /** There is no default broker. */
    public final @Nullable Address address;

    public final int keepAliveSeconds;
    final String user;
    final String password;
    final String caFile;
    final String certificateFile;
    final String keyFile;
    private final boolean lacksPassword;

    public Access(ConfigValues values) {
        address = address(values);
        user = values.text("user", "");
        password = values.password(PASSWORD, URL, "user");
        lacksPassword = values.lacksSecret();
        caFile = values.text(CA_FILE, "");
        certificateFile = values.text(CERTIFICATE_FILE, "");
        keyFile = values.text(KEY_FILE, "");
        keepAliveSeconds = values.wholeNumber("keep.alive.s", 30, 5, 1200);

        if (user.length() > LONGEST_CREDENTIAL_CHARS || user.chars().anyMatch(Character::isISOControl)) {
            values.refuse("user", "use up to " + LONGEST_CREDENTIAL_CHARS + " printable characters");
        }
        if (password.length() > LONGEST_CREDENTIAL_CHARS) {
            values.refuse(PASSWORD, "use up to " + LONGEST_CREDENTIAL_CHARS + " characters");
        } else if (user.isEmpty() && !password.isEmpty()) {
            values.refuse(PASSWORD, "set user too, since MQTT sends no password without one");
        }
        checkFile(values, CA_FILE, caFile);
        checkFile(values, CERTIFICATE_FILE, certificateFile);
        checkFile(values, KEY_FILE, keyFile);
        if (certificateFile.isEmpty() && !keyFile.isEmpty()) {
            values.refuseUnquoted(KEY_FILE, "set " + CERTIFICATE_FILE + " too");
        }
    }

    /** Returns whether a connection that was made with the other settings will do for these. */
    public boolean isSameAs(Access other) {
        return fields().equals(other.fields());
    }

    /** Throws if a last good configuration stands in, and the refused one has no password for its broker and user. */
    void requirePassword() throws BrokerException {
        if (lacksPassword) {
            throw BrokerException.refusal("The last good configuration lacks its password, which is never stored."
                    + " Events wait until the refused configuration is corrected.");
        }
    }

    private List<Object> fields() {
        return Arrays.asList(
                String.valueOf(address),
                user,
                password,
                lacksPassword,
                caFile,
                certificateFile,
                keyFile,
                keepAliveSeconds);
    }

    private void checkFile(ConfigValues values, String key, String file) {
        if (file.contains("-----BEGIN") || file.chars().anyMatch(Character::isISOControl)) {
            values.refuseUnquoted(key, "give the path of a file, not its content");
        } else if (!file.isEmpty() && address != null && !address.usesTls) {
            values.refuse(key, "begin url with mqtts://, or the connection would not be encrypted");
        }
    }

    private static @Nullable Address address(ConfigValues values) {
        String url = values.parsed(URL, "", text -> {
            Address unused = Address.parse(text);
            return text;
        });
        return url.isEmpty() ? null : Address.parse(url);
    }
}
