package io.bmi160.mqtt.client;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.text.UserText;
import io.bmi160.mqtt.broker.Access;
import io.bmi160.mqtt.broker.Address;
import io.bmi160.support.config.CheckedConfig;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The operator's login: from a file with the keys of a gateway's configuration, or else from the environment. */
final class Credentials {
    static final String CURE = "Put user and password into a file for --credentials FILE, or into BMI160_MQTT_USER and"
            + " BMI160_MQTT_PASSWORD.";

    private static final String VARIABLE = "BMI160_MQTT_";
    private static final String URL = "url";
    private static final List<String> KEYS =
            Arrays.asList("user", Access.PASSWORD, "tls.ca.file", "tls.certificate.file", "tls.key.file");
    private static final int LARGEST_FILE_BYTES = 64 * 1024;

    private Credentials() {}

    static Access access(
            Address address, Optional<String> option, Map<String, String> environment, CommandConsole console)
            throws CommandException {
        String file = option.orElse(environment.getOrDefault(VARIABLE + "CREDENTIALS", ""));
        Map<String, String> keys = file.isEmpty() ? ofEnvironment(environment) : ofFile(file, console);
        String source = file.isEmpty() ? "The variables " + VARIABLE + "*" : file;
        keys.putIfAbsent(URL, address.toString());
        CheckedConfig<Access> checked = new CheckedConfig<>(keys, Access::new);
        Optional<String> error = checked.error();
        if (error.isPresent()) {
            throw wrongUsage(source + ": " + error.get());
        }
        checked.warnings().forEach(warning -> console.writeNotes("warning: " + source + ": " + warning + "\n"));
        Access access = checked.settings();
        if (!String.valueOf(access.address).equalsIgnoreCase(address.toString())) {
            throw wrongUsage(source + " is for another url than " + address + ". Correct --via, or name another file.");
        }
        return access;
    }

    private static Map<String, String> ofEnvironment(Map<String, String> environment) {
        Map<String, String> keys = new HashMap<>();
        for (String key : KEYS) {
            keys.put(
                    key,
                    environment.getOrDefault(VARIABLE + key.replace('.', '_').toUpperCase(Locale.ROOT), ""));
        }
        return keys;
    }

    private static Map<String, String> ofFile(String file, CommandConsole console) throws CommandException {
        Properties properties = new Properties();
        try {
            byte[] content = console.files().read(file, LARGEST_FILE_BYTES + 1);
            if (content.length > LARGEST_FILE_BYTES) {
                throw wrongUsage(file + " is too large for a file of credentials. " + CURE);
            }
            properties.load(new StringReader(UserText.decode(content)));
        } catch (IOException unreadable) {
            throw wrongUsage("Cannot read the credentials: " + unreadable.getMessage() + ".");
        } catch (IllegalArgumentException badEscape) {
            throw wrongUsage(file + ": A backslash begins an escape. Write \\\\ for one, or / in a path.");
        }
        Map<String, String> keys = new HashMap<>();
        for (String typed : properties.stringPropertyNames()) {
            String key = typed.toLowerCase(Locale.ROOT);
            String value = properties.getProperty(typed).trim();
            keys.put(key, key.startsWith("tls.") ? besideFile(file, value) : value);
        }
        return keys;
    }

    /** The file is used from any folder, so a path begins at its own. */
    private static String besideFile(String file, String typed) {
        String path = typed.replaceFirst("^([\"'])(.*)\\1$", "$2");
        return path.isEmpty() || new File(path).isAbsolute()
                ? path
                : new File(new File(file).getParentFile(), path).getPath();
    }
}
