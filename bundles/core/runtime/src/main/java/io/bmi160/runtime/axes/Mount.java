package io.bmi160.runtime.axes;

import io.bmi160.support.config.ConfigValues;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A sensor's mounting: the rotation from the chip's axes to the user's. Immutable. */
public final class Mount {
    private static final String SYNTAX = "name the chip's axis for each of your x, y and z, such as -y,x,z,"
            + " or give a rotation matrix by rows, such as 0,-1,0; 1,0,0; 0,0,1";
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]()]+");
    private static final Pattern AXIS = Pattern.compile("([+-]?)([xyz])");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})(e[+-]?\\d{1,2})?");
    /** Lets through a matrix that was typed with two decimals. */
    private static final double TOLERANCE = 0.02;

    /** The chip's own axes. */
    public static final Mount IDENTITY = parse("x,y,z");

    private static final Mount UPSIDE_DOWN = parse("x,-y,-z");

    private final double[] rows;
    private final String text;

    private Mount(double[] rows, String text) {
        this.rows = rows;
        this.text = text;
    }

    /**
     * Reads a signed axis order or a matrix.
     *
     * @throws IllegalArgumentException if it is neither, or no rotation; the message says what is allowed
     */
    public static Mount parse(String text) {
        String[] words = SEPARATORS
                .splitAsStream(text.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        if (words.length != 3 && words.length != 9) {
            throw new IllegalArgumentException(SYNTAX);
        }
        Mount mount = words.length == 3 ? ofAxes(words) : ofMatrix(words);
        mount.requireRotation();
        return mount;
    }

    /** Returns the matrix element that tells how much of a chip's axis goes into a user's axis. */
    public double weight(int userAxis, int chipAxis) {
        return rows[3 * userAxis + chipAxis];
    }

    /** Returns a vector's part along a user's axis. A NaN spoils only the axes that it goes into. */
    public double component(int userAxis, double[] alongChipAxes) {
        double sum = 0;
        for (int chipAxis = 0; chipAxis < 3; chipAxis++) {
            double weight = weight(userAxis, chipAxis);
            sum += weight == 0 ? 0 : weight * alongChipAxes[chipAxis];
        }
        return sum;
    }

    /** Does that for three 16-bit counts in a long, x lowest. */
    public double component(int userAxis, long counts) {
        return weight(userAxis, 0) * (short) counts
                + weight(userAxis, 1) * (short) (counts >> Short.SIZE)
                + weight(userAxis, 2) * (short) (counts >> (2 * Short.SIZE));
    }

    /** Returns how far a vector along the chip's axes is from the user's z. */
    public double tiltRadians(double[] up) {
        return Math.atan2(Math.hypot(component(0, up), component(1, up)), component(2, up));
    }

    /** Returns this mounting followed by the least turn that makes a vector along the chip's axes point along z. */
    public Mount levelled(double[] up) {
        double length = Math.hypot(Math.hypot(component(0, up), component(1, up)), component(2, up));
        if (length == 0) {
            return this;
        }
        double x = component(0, up) / length;
        double y = component(1, up) / length;
        double z = component(2, up) / length;
        if (z < -Math.sqrt(0.5)) {
            // Upside down, noise would pick the axis of the least turn, and with it the heading.
            return followedBy(UPSIDE_DOWN.rows).levelled(up);
        }
        double k = 1 / (1 + z);
        return followedBy(new double[] {1 - k * x * x, -k * x * y, -x, -k * x * y, 1 - k * y * y, -y, x, y, z});
    }

    @Override
    public String toString() {
        return text;
    }

    private Mount followedBy(double[] turn) {
        double[] product = new double[9];
        for (int i = 0; i < product.length; i++) {
            for (int inner = 0; inner < 3; inner++) {
                product[i] += turn[i / 3 * 3 + inner] * weight(inner, i % 3);
            }
        }
        return new Mount(product, matrixText(product, 1e5));
    }

    private static String matrixText(double[] rows, double stepsPerUnit) {
        StringJoiner text = new StringJoiner("; ");
        for (int row = 0; row < 3; row++) {
            StringJoiner rowText = new StringJoiner(",");
            for (int i = 3 * row; i < 3 * row + 3; i++) {
                rowText.add(ConfigValues.format(Math.rint(rows[i] * stepsPerUnit) / stepsPerUnit));
            }
            text.add(rowText.toString());
        }
        return text.toString();
    }

    private static Mount ofAxes(String[] words) {
        double[] rows = new double[9];
        for (int row = 0; row < 3; row++) {
            Matcher axis = AXIS.matcher(words[row]);
            if (!axis.matches()) {
                throw new IllegalArgumentException(SYNTAX);
            }
            rows[3 * row + "xyz".indexOf(axis.group(2))] = "-".equals(axis.group(1)) ? -1 : 1;
        }
        String text = String.join(",", words).replace("+", "");
        if (!(text.contains("x") && text.contains("y") && text.contains("z"))) {
            throw new IllegalArgumentException("use each of x, y and z once, such as -y,x,z");
        }
        return new Mount(rows, text);
    }

    private static Mount ofMatrix(String[] words) {
        double[] rows = new double[9];
        for (int i = 0; i < rows.length; i++) {
            if (!NUMBER.matcher(words[i]).matches()) {
                throw new IllegalArgumentException(SYNTAX);
            }
            rows[i] = Double.parseDouble(words[i]);
        }
        return new Mount(rows, matrixText(rows, 1e12));
    }

    private void requireRotation() {
        for (int a = 0; a < 3; a++) {
            for (int b = a; b < 3; b++) {
                double dot = weight(a, 0) * weight(b, 0) + weight(a, 1) * weight(b, 1) + weight(a, 2) * weight(b, 2);
                if (Math.abs(a == b ? Math.sqrt(dot) - 1 : dot) > TOLERANCE) {
                    throw new IllegalArgumentException(
                            "use a rotation matrix, whose rows have length 1 and are at right angles to each other");
                }
            }
        }
        double determinant = rows[0] * (rows[4] * rows[8] - rows[5] * rows[7])
                - rows[1] * (rows[3] * rows[8] - rows[5] * rows[6])
                + rows[2] * (rows[3] * rows[7] - rows[4] * rows[6]);
        if (determinant < 0) {
            throw new IllegalArgumentException(
                    "it is a mirror image, which no mounting gives and which would reverse"
                            + " every rotation; change the sign of one more axis, as in x,-y,-z for a chip that is upside down");
        }
    }
}
