package io.bmi160.mqtt.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.mqtt.broker.Message;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One message from the request topic, as far as it could be read. Immutable. */
final class Request {
    static final String ID = "[A-Za-z0-9._:-]{1,64}";

    /** U+FFFD stands for bytes that were not UTF-8. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFD}]");

    /** Empty if it has no usable one. */
    final String id;

    final List<String> words;
    final double expiresSeconds;
    final boolean wantsText;
    final boolean cancels;
    final boolean isOversized;

    /** What is wrong with its form, with the cure. */
    final Optional<String> fault;

    Request(Message message) {
        JsonTree json = JsonTree.parse(new String(message.payload, UTF_8));
        id = json.text("id").matches(ID) ? json.text("id") : "";
        words = words(json);
        expiresSeconds = json.get("expires_s", BigDecimal.class)
                .map(BigDecimal::doubleValue)
                .orElse(Double.NaN);
        wantsText = json.text("format").equals("text");
        cancels = json.get("cancel", Boolean.class).orElse(false);
        isOversized = message.isCut;
        fault = Optional.of(fault(json)).filter(text -> !text.isEmpty());
    }

    private String fault(JsonTree json) {
        if (isOversized) {
            return "A request may have " + Protocol.LONGEST_REQUEST_BYTES + " bytes at most.";
        }
        if (!json.isWhole()) {
            return "A request is one JSON object in UTF-8, with id, expires_s and command, each once.";
        }
        if (json.has("version") && json.count("version") != Protocol.VERSION) {
            return "This gateway takes version " + Protocol.VERSION + ".";
        }
        if (id.isEmpty()) {
            return "Give id as text of up to 64 letters, digits, '.', '_', ':' and '-'.";
        }
        if (json.has("cancel") && !json.get("cancel", Boolean.class).isPresent()) {
            return "Give cancel as true, or leave it out.";
        }
        if (cancels) {
            return "";
        }
        if (!Double.isFinite(expiresSeconds)) {
            return "Give expires_s as a number, in seconds since 1970.";
        }
        if (json.has("format") && !json.text("format").matches("json|text")) {
            return "Give format as json or text.";
        }
        return words.isEmpty() ? "Give command as a list of printable words, such as [\"steps\",\"--reset\"]." : "";
    }

    /** Returns none if any is unusable. */
    private static List<String> words(JsonTree json) {
        String line = json.text("command").trim();
        List<?> given = line.isEmpty()
                ? json.get("command", List.class).orElse(Collections.emptyList())
                : Arrays.asList(line.split(" +", -1));
        List<String> words = new ArrayList<>();
        for (Object word : given) {
            if (!(word instanceof String) || UNPRINTABLE.matcher((String) word).find()) {
                return Collections.emptyList();
            }
            words.add((String) word);
        }
        return Collections.unmodifiableList(words);
    }
}
