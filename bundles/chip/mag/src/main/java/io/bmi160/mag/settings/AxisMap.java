package io.bmi160.mag.settings;

import java.util.Locale;
import java.util.regex.Pattern;

/** Which of the magnetometer's axes points along each of the BMI160's. Some parts are left-handed, so it may mirror. */
public final class AxisMap {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]()]+");
    private static final Pattern AXIS = Pattern.compile("[+-]?[xyz]");

    static final AxisMap IDENTITY = parse("x,y,z");

    private final String[] axes;

    private AxisMap(String[] axes) {
        this.axes = axes;
    }

    static AxisMap parse(String text) {
        String plain = text.toLowerCase(Locale.ROOT);
        String[] axes =
                SEPARATORS.splitAsStream(plain).filter(word -> !word.isEmpty()).toArray(String[]::new);
        boolean valid = axes.length == 3 && plain.contains("x") && plain.contains("y") && plain.contains("z");
        for (int i = 0; i < axes.length; i++) {
            valid &= AXIS.matcher(axes[i]).matches();
            axes[i] = axes[i].replace("+", "");
        }
        if (!valid) {
            throw new IllegalArgumentException(
                    "name the magnetometer's axis for each of the BMI160's x, y and z, each once, such as y,x,-z");
        }
        return new AxisMap(axes);
    }

    /** Returns how much of a magnetometer's axis goes into one of the BMI160's: 1, -1 or 0. */
    public double weight(int chipAxis, int magAxis) {
        if (axes[chipAxis].indexOf("xyz".charAt(magAxis)) < 0) {
            return 0;
        }
        return axes[chipAxis].startsWith("-") ? -1 : 1;
    }

    @Override
    public String toString() {
        return String.join(",", axes);
    }
}
