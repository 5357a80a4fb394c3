package io.bmi160.support.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The one declaration of a configuration key. The call that reads its value also says its type, default and limits,
 * from which the build makes the metatype and the reference page.
 *
 * <pre>{@code
 * holdSeconds = values.key("hold.s", "Hold time (s)")
 *         .about("How long a tilt must last to raise or end the alarm.")
 *         .number(2, 0, 3600);
 * }</pre>
 */
public final class Key {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}([.,]\\d{0,20})?|[.,]\\d{1,20})([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final List<String> TRUE = Arrays.asList("true", "yes", "on", "1");
    private static final List<String> FALSE = Arrays.asList("false", "no", "off", "0");

    private final ConfigValues values;
    private final String name;
    /** The attributes of the metatype's {@code AD} element. */
    final Map<String, String> attributes = new LinkedHashMap<>();

    List<String> options = Collections.emptyList();
    UnaryOperator<String> optionLabel = UnaryOperator.identity();

    private boolean isFreeText;
    private boolean isPath;

    Key(ConfigValues values, String name, String label) {
        this.values = values;
        this.name = name;
        attributes.put("id", name);
        attributes.put("name", label);
        attributes.put("type", "String");
    }

    /** Says what the key does, in whole sentences that suit a form and the reference alike. */
    public Key about(String description) {
        attributes.put("description", description);
        return this;
    }

    /** Gives a form one label for each option, in their order. Without labels it shows the values. */
    public Key labels(String... labels) {
        return labels(value -> labels[options.indexOf(value)]);
    }

    /** Makes each option's label from its value. */
    public Key labels(UnaryOperator<String> labelOfValue) {
        optionLabel = labelOfValue;
        return this;
    }

    /** Gives a form the values to offer, for a key that is {@link #parsed}. */
    public Key options(String... offered) {
        options = Arrays.asList(offered);
        return this;
    }

    /** Has a form store a {@link #choice} as a whole number, which it does by itself for options of {@code Integer}. */
    public Key storedAsInteger() {
        attributes.put("type", "Integer");
        return this;
    }

    /** Says that the value names a file, a folder or a device, so that no remote caller may change it. */
    public Key asPath() {
        isPath = true;
        return this;
    }

    /** Returns the key. */
    public String name() {
        return name;
    }

    /** Returns the type in the metatype: String, Password, Boolean, Integer or Double. */
    public String type() {
        return attributes.getOrDefault("type", "");
    }

    /** Returns whether it is a password or a token. */
    public boolean isSecret() {
        return type().equals("Password");
    }

    /** Returns whether {@link #asPath} was called, or the key's last word says as much. */
    public boolean isPath() {
        return isPath || name.matches("(.*\\.)?(file|dir|directory|folder|path|device|line|socket)s?");
    }

    /** Returns whether a {@code #} after the value starts a comment. */
    public boolean takesComment() {
        return !isFreeText && !isSecret();
    }

    /** Returns a switch. */
    public boolean flag(boolean fallback) {
        attributes.put("type", "Boolean");
        return read(fallback, String::valueOf, text -> {
            String word = text.toLowerCase(Locale.ROOT);
            if (!TRUE.contains(word) && !FALSE.contains(word)) {
                throw new IllegalArgumentException("use true or false");
            }
            return TRUE.contains(word);
        });
    }

    /** Returns a number between two limits, which are included. */
    public double number(double fallback, double min, double max) {
        attributes.put("type", "Double");
        return limited(fallback, min, max, false);
    }

    /** Returns a whole number between two limits, which are included. */
    public int wholeNumber(int fallback, int min, int max) {
        attributes.put("type", "Integer");
        return (int) limited(fallback, min, max, true);
    }

    /** Returns one of a few whole numbers. */
    public int choice(int fallback, Integer... allowed) {
        return choice(fallback, Arrays.asList(allowed), String::valueOf);
    }

    /** Returns the option whose text was given. Texts match in any letter case, and numbers by their value. */
    public <T> T choice(T fallback, List<T> allowed, Function<T, String> textOf) {
        options = allowed.stream().map(textOf).collect(Collectors.toList());
        if (fallback instanceof Integer && options.stream().allMatch(option -> option.matches("\\d+"))) {
            attributes.put("type", "Integer");
        }
        return read(fallback, textOf, text -> {
            double number = toNumber(text);
            String wanted = Double.isFinite(number) ? ConfigValues.format(number) : text;
            return allowed.stream()
                    .filter(option -> textOf.apply(option).equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("use one of " + String.join(", ", options)));
        });
    }

    /**
     * Returns a value with a syntax of its own, whose {@code toString()} the parser must be able to read.
     *
     * @param parser throws {@link IllegalArgumentException} with a message that says what is allowed
     */
    public <T> T parsed(T fallback, Function<String, T> parser) {
        return read(fallback, String::valueOf, parser);
    }

    /** Returns free text, such as a path, in which {@code #} starts no comment. */
    public String text(String fallback) {
        isFreeText = true;
        attributes.put("default", fallback);
        return values.takeText(name, fallback);
    }

    /**
     * Returns the password that the part sends, exactly as it was given, or "". It gets into no message and no stored file.
     *
     * @param recipientKeys the keys that say for whom it was written, the address first
     */
    public String password(String... recipientKeys) {
        attributes.put("type", "Password");
        return values.take(Secret.password(name, values.intact(name), Arrays.asList(recipientKeys)));
    }

    /** Returns the token that the part demands of others, or "". It is kept as secret as a password. */
    public String token() {
        attributes.put("type", "Password");
        return values.take(Secret.token(name, values.intact(name)));
    }

    private double limited(double fallback, double min, double max, boolean isWhole) {
        String least = ConfigValues.format(min);
        String greatest = ConfigValues.format(max);
        attributes.put("min", least);
        attributes.put("max", greatest);
        return read(fallback, ConfigValues::format, text -> {
            double value = toNumber(text);
            if (!(value >= min && value <= max) || (isWhole && value != Math.rint(value))) {
                throw new IllegalArgumentException(
                        "use a " + (isWhole ? "whole " : "") + "number from " + least + " to " + greatest);
            }
            return value;
        });
    }

    private <T> T read(T fallback, Function<T, String> writer, Function<String, T> parser) {
        attributes.put("default", writer.apply(fallback));
        return values.take(name, fallback, writer, parser);
    }

    /** Returns NaN for what is no number. The key's own unit may follow, as in {@code 100 Hz}. */
    private double toNumber(String text) {
        String unit = name.substring(name.lastIndexOf('.') + 1);
        String digits = text.toLowerCase(Locale.ROOT).endsWith(unit)
                ? text.substring(0, text.length() - unit.length()).trim()
                : text;
        // "1,600" is 1600 to some people and 1.6 to others.
        boolean readable =
                NUMBER.matcher(digits).matches() && !THOUSANDS.matcher(digits).matches();
        return readable ? Double.parseDouble(digits.replace(',', '.')) : Double.NaN;
    }
}
