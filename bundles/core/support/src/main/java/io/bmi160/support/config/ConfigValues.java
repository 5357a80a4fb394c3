package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.text.UserText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to one configuration. A part asks for each of its keys once, whatever the other values are; that is how
 * its keys become known. A bad value is noted and answered with the default, so that one message can name every mistake.
 */
public final class ConfigValues {
    private static final Pattern SENSOR_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    /** What cannot be a secret that has strayed into another key: a number, an IP address or a short word. */
    private static final Pattern HARMLESS = Pattern.compile("[-+\\d.,: ]{0,15}|.{0,5}");

    private final Map<String, String> given;
    private final Map<String, String> asTyped;
    private final Map<String, String> inForce = new LinkedHashMap<>();
    private final List<Supplier<String>> problems = new ArrayList<>();
    private final List<Key> keys = new ArrayList<>();
    private @Nullable Secret secret;

    /** Takes the properties as ConfigAdmin gives them: typed, or as text from a file. */
    public ConfigValues(Map<String, ?> properties) {
        given = TypedText.clean(properties);
        asTyped = TypedText.underCleanKeys(properties);
    }

    /** Declares a key. The last call on it reads its value. */
    public Key key(String name, String label) {
        Key key = new Key(this, name, label);
        keys.add(key);
        return key;
    }

    /** Declares the key {@code sensor} with its text, and returns the name of the sensor that the part belongs to. */
    public String sensor(String description) {
        return key(Bmi160.SENSOR, "Sensor").about(description).parsed(Bmi160.DEFAULT_SENSOR, ConfigValues::checkedName);
    }

    /** Does the same, but keeps the key out of the form. */
    public String sensor() {
        return take(Bmi160.SENSOR, Bmi160.DEFAULT_SENSOR, String::valueOf, ConfigValues::checkedName);
    }

    /**
     * Returns whether these are the values of a last good configuration whose password or token is not to be had. The part
     * must then neither connect nor serve.
     */
    public boolean lacksSecret() {
        return given.containsKey(LastGood.LACKS_SECRET);
    }

    /** Refuses a value that was well-formed, but does not go with another or names something unusable. */
    public void refuse(String key, String whatIsAllowed) {
        if (secret != null && secret.key.equals(key)) {
            refuseUnquoted(key, whatIsAllowed);
            return;
        }
        String value = given.getOrDefault(key, inForce.getOrDefault(key, ""));
        // Whether the part has a secret is known only when it has asked for all its keys.
        problems.add(() -> key + " = "
                + (secret == null || HARMLESS.matcher(value).matches() ? TypedText.quotedForMessage(value) : "(hidden)")
                + " is not allowed: " + whatIsAllowed + ".");
    }

    /** Refuses a value without repeating it, because a secret may have been typed into it. */
    public void refuseUnquoted(String key, String whatIsAllowed) {
        problems.add(() -> "The value of " + key + " is not allowed: " + whatIsAllowed + ".");
    }

    /** Writes a number as people do: {@code 100}, {@code 12.5}. */
    public static String format(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Does that with at most so many decimals. */
    public static String format(double number, int decimals) {
        double scale = Math.pow(10, decimals);
        return format(Math.rint(number * scale) / scale);
    }

    /** Returns the keys asked for so far, with their values in a form that reads back the same. */
    public Map<String, String> inForce() {
        return Collections.unmodifiableMap(inForce);
    }

    /** Returns a sentence for each bad value so far. */
    public List<String> problems() {
        return problems.stream().map(Supplier::get).collect(Collectors.toList());
    }

    List<Key> keys() {
        return keys;
    }

    Optional<Secret> secret() {
        return Optional.ofNullable(secret);
    }

    Map<String, String> given() {
        return given;
    }

    /** Returns whether a key has a value that is more than a comment or a pair of quotes. */
    boolean isSet(String key) {
        return !bare(key).isEmpty();
    }

    List<String> overriddenKeys() {
        return Arrays.asList(given.getOrDefault(ConfiguredPart.OVERRIDDEN_KEYS, "")
                .toLowerCase(Locale.ROOT)
                .split("\\s*,\\s*"));
    }

    boolean isGarbled(String key) {
        return asTyped.getOrDefault(key, "").indexOf('\0') >= 0;
    }

    private String bare(String key) {
        return TypedText.unquoted(TypedText.withoutComment(given.getOrDefault(key, "")));
    }

    String intact(String key) {
        return isGarbled(key) ? "" : asTyped.getOrDefault(key, "");
    }

    String takeText(String key, String fallback) {
        String text = TypedText.unquoted(given.getOrDefault(key, ""));
        inForce.put(key, text.isEmpty() ? fallback : text);
        return text.isEmpty() ? fallback : text;
    }

    String take(Secret only) {
        secret = only;
        inForce.put(only.key, "");
        return only.value;
    }

    <T> T take(String key, T fallback, Function<T, String> writer, Function<String, T> parser) {
        String text = bare(key);
        T value = fallback;
        try {
            if (!text.isEmpty()) {
                // A text, such as a topic, stays as it was typed.
                value = parser.apply(fallback instanceof String ? text : UserText.withPlainMinus(text));
            }
        } catch (IllegalArgumentException refused) {
            refuse(key, String.valueOf(refused.getMessage()));
        }
        inForce.put(key, writer.apply(value));
        return value;
    }

    private static String checkedName(String name) {
        if (!SENSOR_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "use up to 64 letters, digits, '.', '_' and '-', beginning with a letter or digit");
        }
        return name;
    }
}
