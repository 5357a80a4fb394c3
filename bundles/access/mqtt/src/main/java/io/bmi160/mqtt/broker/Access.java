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
    public final boolean retains;
    final String user;
    final String password;
    final String caFile;
    final String certificateFile;
    final String keyFile;
    private final boolean lacksPassword;

    public Access(ConfigValues values) {
        address = address(values);
        user = values.key("user", "User").about("The name to log in with.").text("");
        password = values.key(PASSWORD, "Password")
                .about("Taken as typed, quotes and # included; in a .cfg file, type a backslash twice."
                        + " Without TLS it crosses the network in the clear.")
                .password(URL, "user");
        lacksPassword = values.lacksSecret();
        caFile = values.key(CA_FILE, "CA file")
                .about("A PEM file with the authorities to trust. If empty, Java's own list is used.")
                .text("");
        certificateFile = values.key(CERTIFICATE_FILE, "Client certificate file")
                .about("A PEM file with this gateway's certificate, followed by any intermediate ones.")
                .text("");
        keyFile = values.key(KEY_FILE, "Client key file")
                .about("A PEM file with the certificate's key, without a passphrase."
                        + " If empty, the key is read from the certificate's file.")
                .text("");
        keepAliveSeconds = values.key("keep.alive.s", "Keep-alive (s)")
                .about("After one and a half times this without a sign of life, the broker publishes 'offline'.")
                .wholeNumber(30, 5, 1200);
        retains = values.key("retain", "Retain")
                .about("Whether the broker is asked to keep the status, the will and the alarm list for later"
                        + " subscribers. Turn it off for a broker that refuses or bills that.")
                .flag(true);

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
                keepAliveSeconds,
                retains);
    }

    private void checkFile(ConfigValues values, String key, String file) {
        if (file.contains("-----BEGIN") || file.chars().anyMatch(Character::isISOControl)) {
            values.refuseUnquoted(key, "give the path of a file, not its content");
        } else if (!file.isEmpty() && address != null && !address.usesTls) {
            values.refuse(key, "begin url with mqtts://, or the connection would not be encrypted");
        }
    }

    private static @Nullable Address address(ConfigValues values) {
        String url = values.key(URL, "Broker URL")
                .about("mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS, without credentials. tcp://, ssl:// and tls://"
                        + " work too; WebSockets do not. Nothing is published without it.")
                .parsed("", text -> {
                    Address unused = Address.parse(text);
                    return text;
                });
        return url.isEmpty() ? null : Address.parse(url);
    }
}
