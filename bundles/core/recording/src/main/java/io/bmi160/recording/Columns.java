package io.bmi160.recording;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the user says of a file's columns, as in {@code time=t:ms,accel=x/y/z:g}. Immutable. */
public final class Columns {
    /** Leaves everything to the file's header. */
    public static final Columns NONE = new Columns("");

    static final String TIME = "time";

    private static final Pattern NEXT_ROLE = Pattern.compile("(?i)\\s*,\\s*(?=[a-z]+\\s*=)");
    private static final Pattern CHOICE =
            Pattern.compile("(?i)(time|accel|gyro|mag)\\s*=(.+):([^:]+?)(?:/(\\d+(?:\\.\\d+)?))?");
    private static final String CURE = "write time=NAME:UNIT,accel=X/Y/Z:UNIT, and gyro and mag like accel";

    private final Map<String, Choice> choices = new LinkedHashMap<>();
    private final String text;

    /**
     * Takes the text of {@code --columns}.
     *
     * @throws IllegalArgumentException with a message that says what is allowed
     */
    public Columns(String text) {
        this.text = text.trim();
        for (String part : this.text.isEmpty() ? new String[0] : NEXT_ROLE.split(this.text, -1)) {
            Matcher choice = CHOICE.matcher(part);
            if (!choice.matches()) {
                throw new IllegalArgumentException(CURE);
            }
            String role = choice.group(1).toLowerCase(Locale.ROOT);
            if (choices.put(role, new Choice(role, choice)) != null) {
                throw new IllegalArgumentException("give " + role + " only once");
            }
        }
    }

    boolean isEmpty() {
        return choices.isEmpty();
    }

    Optional<Choice> of(String role) {
        return Optional.ofNullable(choices.get(role));
    }

    @Override
    public String toString() {
        return text;
    }

    /** The columns of the time or of one sensor. */
    static final class Choice {
        /** Each is a column's name, or its number from 1. */
        final List<String> names = new ArrayList<>();

        final String unit;
        /** How many of the file's counts make one of that unit. */
        final double counts;

        private Choice(String role, Matcher choice) {
            boolean isTime = role.equals(TIME);
            for (String name : choice.group(2).split("/", isTime ? 1 : -1)) {
                names.add(name.trim());
            }
            unit = Units.of(choice.group(3));
            counts = choice.group(4) == null ? 1 : Double.parseDouble(choice.group(4));
            if (isTime) {
                if (counts != 1 || (Units.nanosPowerOfTen(unit) == ColumnName.OPEN && !unit.equals(Units.CLOCK))) {
                    throw new IllegalArgumentException("give the time in s, ms, us or ns, or as clock for 12:00:00.5");
                }
                return;
            }
            Quantity quantity = Quantity.valueOf(role.toUpperCase(Locale.ROOT));
            if (names.size() != Quantity.AXES || new HashSet<>(names).size() != Quantity.AXES) {
                throw new IllegalArgumentException("give " + role + " three different columns, as X/Y/Z."
                        + " For a name with a slash, give the column's number");
            }
            if (Units.toSi(quantity, unit) == 0 || counts == 0) {
                throw new IllegalArgumentException("give " + role + " in " + quantity.unitsCure);
            }
        }
    }
}
