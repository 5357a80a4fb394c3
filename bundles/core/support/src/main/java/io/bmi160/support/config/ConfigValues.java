package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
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
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}([.,]\\d{0,20})?|[.,]\\d{1,20})([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    /** What cannot be a secret that has strayed into another key: a number, an IP address or a short word. */
    private static final Pattern HARMLESS = Pattern.compile("[-+\\d.,: ]{0,15}|.{0,5}");

    private final Map<String, String> given;
    private final Map<String, String> asTyped;
    private final Map<String, String> inForce = new LinkedHashMap<>();
    private final List<Supplier<String>> problems = new ArrayList<>();
    private @Nullable Secret secret;

    /** Takes the properties as ConfigAdmin gives them: typed, or as text from a file. */
    public ConfigValues(Map<String, ?> properties) {
        given = TypedText.clean(properties);
        asTyped = TypedText.underCleanKeys(properties);
    }

    /** Returns the name of the sensor that the part belongs to. */
    public String sensor() {
        return parsed(Bmi160.SENSOR, Bmi160.DEFAULT_SENSOR, name -> {
            if (!SENSOR_NAME.matcher(name).matches()) {
                throw new IllegalArgumentException(
                        "use up to 64 letters, digits, '.', '_' and '-', beginning with a letter or digit");
            }
            return name;
        });
    }

    /** Returns free text, such as a path, in which {@code #} starts no comment. */
    public String text(String key, String fallback) {
        String text = TypedText.unquoted(given.getOrDefault(key, ""));
        inForce.put(key, text.isEmpty() ? fallback : text);
        return text.isEmpty() ? fallback : text;
    }

    /**
     * Returns the password that the part sends, exactly as it was given, or "". It gets into no message and no stored file.
     *
     * @param recipientKeys the keys that say for whom it was written, the address first
     */
    public String password(String key, String... recipientKeys) {
        return take(Secret.password(key, intact(key), Arrays.asList(recipientKeys)));
    }

    /** Returns the token that the part demands of others, or "". It is kept as secret as a password. */
    public String token(String key) {
        return take(Secret.token(key, intact(key)));
    }

    /**
     * Returns whether these are the values of a last good configuration whose password or token is not to be had. The part
     * must then neither connect nor serve.
     */
    public boolean lacksSecret() {
        return given.containsKey(LastGood.LACKS_SECRET);
    }

    /** Returns a switch. */
    public boolean flag(String key, boolean fallback) {
        return read(key, fallback, String::valueOf, text -> {
            switch (text.toLowerCase(Locale.ROOT)) {
                case "true":
                case "yes":
                case "on":
                case "1":
                    return true;
                case "false":
                case "no":
                case "off":
                case "0":
                    return false;
                default:
                    throw new IllegalArgumentException("use true or false");
            }
        });
    }

    /** Returns a number between two limits, which are included. */
    public double number(String key, double fallback, double min, double max) {
        return read(key, fallback, ConfigValues::format, text -> {
            double value = toNumber(key, text);
            if (!(value >= min && value <= max)) {
                throw new IllegalArgumentException("use a number from " + format(min) + " to " + format(max));
            }
            return value;
        });
    }

    /** Returns a whole number between two limits, which are included. */
    public int wholeNumber(String key, int fallback, int min, int max) {
        return read(key, fallback, String::valueOf, text -> {
            double value = toNumber(key, text);
            if (!(value >= min && value <= max) || value != Math.rint(value)) {
                throw new IllegalArgumentException("use a whole number from " + min + " to " + max);
            }
            return (int) value;
        });
    }

    /** Returns the option whose label was given. Labels match in any letter case, and numbers by their value. */
    public <T> T choice(String key, T fallback, List<T> options, Function<T, String> label) {
        return read(key, fallback, label, text -> {
            double number = toNumber(key, text);
            String wanted = Double.isFinite(number) ? format(number) : text;
            for (T option : options) {
                if (label.apply(option).equalsIgnoreCase(wanted)) {
                    return option;
                }
            }
            throw new IllegalArgumentException(
                    "use one of " + options.stream().map(label).collect(Collectors.joining(", ")));
        });
    }

    /**
     * Returns a value with a syntax of its own, whose {@code toString()} the parser must be able to read.
     *
     * @param parser throws {@link IllegalArgumentException} with a message that says what is allowed
     */
    public <T> T parsed(String key, T fallback, Function<String, T> parser) {
        return read(key, fallback, String::valueOf, parser);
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

    /** Returns the keys asked for so far, with their values in a form that reads back the same. */
    public Map<String, String> inForce() {
        return Collections.unmodifiableMap(inForce);
    }

    /** Returns a sentence for each bad value so far. */
    public List<String> problems() {
        return problems.stream().map(Supplier::get).collect(Collectors.toList());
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

    private String intact(String key) {
        return isGarbled(key) ? "" : asTyped.getOrDefault(key, "");
    }

    private String take(Secret only) {
        secret = only;
        inForce.put(only.key, "");
        return only.value;
    }

    private <T> T read(String key, T fallback, Function<T, String> writer, Function<String, T> parser) {
        String text = bare(key);
        T value = fallback;
        try {
            if (!text.isEmpty()) {
                value = parser.apply(text);
            }
        } catch (IllegalArgumentException refused) {
            refuse(key, String.valueOf(refused.getMessage()));
        }
        inForce.put(key, writer.apply(value));
        return value;
    }

    /** Returns NaN for what is no number. The key's own unit may follow, as in {@code 100 Hz}. */
    private static double toNumber(String key, String text) {
        String unit = key.substring(key.lastIndexOf('.') + 1);
        String digits = text.toLowerCase(Locale.ROOT).endsWith(unit)
                ? text.substring(0, text.length() - unit.length()).trim()
                : text;
        // "1,600" is 1600 to some people and 1.6 to others.
        boolean readable =
                NUMBER.matcher(digits).matches() && !THOUSANDS.matcher(digits).matches();
        return readable ? Double.parseDouble(digits.replace(',', '.')) : Double.NaN;
    }
}
