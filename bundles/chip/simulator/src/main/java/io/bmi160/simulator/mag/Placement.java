package io.bmi160.simulator.mag;

import io.bmi160.api.Vector3;
import io.bmi160.api.text.UserText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Along which of the BMI160's axes the magnetometer's x, y and z point. Immutable. */
public final class Placement {
    private static final String AXIS = "([+-]?)([xyz])";
    private static final Pattern AXES = Pattern.compile(String.join("[\\s,;]*", AXIS, AXIS, AXIS));

    public static final Placement ALIGNED = new Placement("+x +y +z");

    private final int[] chipAxes = new int[3];
    private final int[] signs = new int[3];

    /** Takes three signed axes, such as {@code +y -x +z}. */
    public Placement(String axes) {
        Matcher matcher = AXES.matcher(UserText.withPlainMinus(axes).trim().toLowerCase(Locale.ROOT));
        int named = 0;
        for (int axis = 0; axis < 3 && matcher.matches(); axis++) {
            signs[axis] = "-".equals(matcher.group(2 * axis + 1)) ? -1 : 1;
            chipAxes[axis] = "xyz".indexOf(String.valueOf(matcher.group(2 * axis + 2)));
            named |= 1 << chipAxes[axis];
        }
        if (named != 7) {
            throw new IllegalArgumentException("name each of x, y and z once, with its sign, as in +y -x +z");
        }
    }

    /** Returns the part of a vector that lies along one of the magnetometer's axes. */
    double along(int axis, Vector3 inChipAxes) {
        int chipAxis = chipAxes[axis];
        return signs[axis] * (chipAxis == 0 ? inChipAxes.x() : chipAxis == 1 ? inChipAxes.y() : inChipAxes.z());
    }

    /** Stores a value of one of the magnetometer's axes in a vector along the BMI160's. */
    void store(int axis, double value, double[] inChipAxes) {
        inChipAxes[chipAxes[axis]] = signs[axis] * value;
    }

    @Override
    public String toString() {
        return name(0) + " " + name(1) + " " + name(2);
    }

    private String name(int axis) {
        return (signs[axis] < 0 ? "-" : "+") + "xyz".charAt(chipAxes[axis]);
    }
}
