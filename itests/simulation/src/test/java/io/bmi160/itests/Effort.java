package io.bmi160.itests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much of a long test runs: all of it with {@code -Dthorough=true}, and else a short sample that is always the same. */
public final class Effort {
    private static final boolean THOROUGH = Boolean.getBoolean("thorough");

    private Effort() {}

    /** Returns whether tests run at their full length. */
    public static boolean isThorough() {
        return THOROUGH;
    }

    /** Returns a count or a length. */
    public static int of(int usual, int thorough) {
        return THOROUGH ? thorough : usual;
    }

    /** Returns some of the cases, or all. */
    public static <T> List<T> sample(int usualCount, Stream<T> cases) {
        List<T> all = new ArrayList<>(cases.toList());
        if (THOROUGH || all.size() <= usualCount) {
            return all;
        }
        Collections.shuffle(all, new Random(160));
        return all.subList(0, usualCount);
    }

    /** Returns some of the numbers from {@code from} to before {@code to}, or all. */
    public static List<Integer> sample(int usualCount, int from, int to) {
        return sample(usualCount, IntStream.range(from, to).boxed());
    }
}
