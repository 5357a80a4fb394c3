package io.bmi160.web;

import java.io.IOException;
import java.io.Writer;

/** Numbers for the charts, which are too many to go through a tree of objects in a small heap. */
final class JsonNumber {
    /** Finer than the chip's smallest step in any unit that the page uses. */
    private static final double STEPS_PER_UNIT = 1e5;

    private JsonNumber() {}

    static void writeArray(double[] values, Writer out) throws IOException {
        out.write('[');
        for (int i = 0; i < values.length; i++) {
            out.write((i == 0 ? "" : ",") + of(values[i]));
        }
        out.write(']');
    }

    static String of(double value) {
        return Double.isFinite(value) ? Double.toString(Math.rint(value * STEPS_PER_UNIT) / STEPS_PER_UNIT) : "null";
    }
}
