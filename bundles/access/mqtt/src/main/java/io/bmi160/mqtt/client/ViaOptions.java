package io.bmi160.mqtt.client;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.command.Protocol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Parts the client's own options from the words that the gateway gets. Immutable. */
final class ViaOptions {
    private static final String CREDENTIALS = "--credentials";
    private static final String TIMEOUT = "--timeout";
    private static final String SENSOR = "--sensor";
    private static final String DEFAULT_TIMEOUT_SECONDS = "30";

    final Optional<String> credentialsFile;
    final int timeoutSeconds;
    final boolean wantsJson;

    /** Without {@code --sensor}. */
    final List<String> command = new ArrayList<>();

    private final Optional<String> sensor;

    ViaOptions(List<String> words) throws CommandException {
        Map<String, String> given = new HashMap<>();
        boolean json = false;
        for (Deque<String> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
            String word = rest.remove();
            String[] nameAndValue = word.split("=", 2);
            if (word.equals("--")) {
                command.add(word);
                command.addAll(rest);
                rest.clear();
            } else if (word.equals("--json")) {
                json = true;
            } else if (Arrays.asList(CREDENTIALS, TIMEOUT, SENSOR).contains(nameAndValue[0])) {
                String value = nameAndValue.length == 2 ? nameAndValue[1] : rest.isEmpty() ? "" : rest.remove();
                if (value.isEmpty() || value.startsWith("--") || given.put(nameAndValue[0], value) != null) {
                    throw wrongUsage("Give " + nameAndValue[0] + " once, with a value.");
                }
            } else if (nameAndValue[0].matches("--(password|user|username)")) {
                throw wrongUsage(
                        "Other users can read a command line, so it takes no credentials. " + Credentials.CURE);
            } else {
                command.add(word);
            }
        }
        if (command.isEmpty()) {
            throw wrongUsage("--via needs a command, such as status.");
        }
        String timeout = given.getOrDefault(TIMEOUT, DEFAULT_TIMEOUT_SECONDS);
        timeoutSeconds = timeout.matches("[0-9]{1,4}") ? Integer.parseInt(timeout) : 0;
        if (timeoutSeconds < 1 || timeoutSeconds > Protocol.LONGEST_EXPIRY_SECONDS) {
            throw wrongUsage(TIMEOUT + " takes whole seconds from 1 to " + Protocol.LONGEST_EXPIRY_SECONDS + ".");
        }
        credentialsFile = Optional.ofNullable(given.get(CREDENTIALS));
        sensor = Optional.ofNullable(given.get(SENSOR));
        wantsJson = json;
    }

    /** Returns a command's words as the gateway is to get them. */
    List<String> forSensor(List<String> words) {
        List<String> all = new ArrayList<>();
        sensor.ifPresent(name -> all.addAll(Arrays.asList(SENSOR, name)));
        all.addAll(words);
        return all;
    }
}
