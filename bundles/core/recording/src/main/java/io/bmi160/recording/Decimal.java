package io.bmi160.recording;

import io.bmi160.api.text.UserText;
import java.util.stream.IntStream;

/**
 * Reads the numbers of one file, without allocating. It keeps a number's digits as an integer, because a double holds
 * Unix time only to a quarter of a microsecond.
 */
final class Decimal {
    static final int GROUP_DIGITS = 3;
    /** So many digits fit a long. */
    static final int PLAIN_CHARS = 18;

    private static final int POINT = 1;
    private static final int COMMA = 2;
    private static final int LARGEST_EXPONENT = 9999;
    /** Those that a double holds exactly. */
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(power -> Math.pow(10, power))
            .toArray();

    private boolean negative;
    private long digits;
    private int exponent;

    /** The marks that the file has used before a fraction, and those of them that might have grouped thousands. */
    private int decimalMarks;

    private int doubtfulMarks;

    /** Reads a cell that is not empty, and returns whether it is a number. */
    boolean parse(char[] text, int start, int end) {
        char first = text[start];
        negative = UserText.isMinus(first);
        int from = negative || first == '+' ? start + 1 : start;
        return parsePlain(text, from, end) || parseAny(text, from, end);
    }

    /** Most numbers are a few digits with at most one point, and one pass reads those. */
    private boolean parsePlain(char[] text, int from, int end) {
        if (end - from > PLAIN_CHARS) {
            return false;
        }
        long value = 0;
        int mark = end;
        for (int i = from; i < end; i++) {
            char c = text[i];
            if (isDigit(c)) {
                value = 10 * value + (c - '0');
            } else if (c == '.' && mark == end) {
                mark = i;
            } else {
                return false;
            }
        }
        digits = value;
        exponent = mark < end ? mark + 1 - end : 0;
        if (mark < end) {
            decimalMarks |= POINT;
            doubtfulMarks |= exponent == -GROUP_DIGITS && canLeadGroups(text, from, mark) ? POINT : 0;
        }
        return end - from > (mark < end ? 1 : 0);
    }

    private boolean parseAny(char[] text, int from, int end) {
        int to = from;
        while (to < end && text[to] != 'e' && text[to] != 'E') {
            to++;
        }
        digits = 0;
        exponent = 0;
        int mark = findDecimalMark(text, from, to);
        if (to - from <= (mark < to ? 1 : 0) || !readWhole(text, from, mark) || !readFraction(text, mark + 1, to)) {
            return false;
        }
        if (mark < to) {
            int kind = text[mark] == '.' ? POINT : COMMA;
            decimalMarks |= kind;
            doubtfulMarks |= to == end && to - mark - 1 == GROUP_DIGITS && canLeadGroups(text, from, mark) ? kind : 0;
        }
        return to == end || readExponent(text, to + 1, end);
    }

    /** Returns whether the file has both marks, and a number such as 1,250 that could be read either way. */
    boolean isAmbiguous() {
        return decimalMarks == (POINT | COMMA) && doubtfulMarks != 0;
    }

    /** Returns whether a row's numbers would tell nothing new of the file's decimal marks. */
    boolean knowsMarksOf(PlainRow row) {
        return decimalMarks == POINT && (doubtfulMarks != 0 || !row.mayGroup);
    }

    double toDouble() {
        if (digits == 0) {
            return 0;
        }
        double magnitude = exponent < 0 ? digits / tenTo(-exponent) : digits * tenTo(exponent);
        return negative ? -magnitude : magnitude;
    }

    /**
     * Returns the number times a power of ten, rounded to the nearest integer.
     *
     * @throws ArithmeticException if that does not fit
     */
    long toLong(int powerOfTen) {
        long magnitude = digits;
        for (int shift = exponent + powerOfTen; shift != 0 && magnitude != 0; shift -= Integer.signum(shift)) {
            magnitude = shift > 0 ? Math.multiplyExact(magnitude, 10L) : (magnitude + (shift == -1 ? 5 : 0)) / 10;
        }
        return negative ? -magnitude : magnitude;
    }

    /** Returns the power of ten of the last digit that was written. */
    int lastDigitPower() {
        return exponent;
    }

    static double tenTo(int power) {
        return power < POWERS_OF_TEN.length ? POWERS_OF_TEN[power] : Math.pow(10, power);
    }

    /** It is the last point or comma, unless that one repeats, as in 1,000,000. Returns {@code to} for none. */
    private static int findDecimalMark(char[] text, int from, int to) {
        int mark = to;
        for (int i = to - 1; i >= from; i--) {
            char c = text[i];
            if (mark == to && (c == '.' || c == ',')) {
                mark = i;
            } else if (mark < to && c == text[mark]) {
                return to;
            }
        }
        return mark;
    }

    private static boolean canLeadGroups(char[] text, int from, int to) {
        return to > from && to - from <= GROUP_DIGITS && text[from] != '0';
    }

    private boolean readWhole(char[] text, int from, int to) {
        char grouping = 0;
        for (int i = from; i < to; i++) {
            char c = text[i];
            if (grouping == 0 && isGrouping(c) && canLeadGroups(text, from, i)) {
                grouping = c;
            }
            boolean betweenGroups = grouping != 0 && (to - i) % (GROUP_DIGITS + 1) == 0;
            if (betweenGroups ? c != grouping : !isDigit(c)) {
                return false;
            }
            if (!betweenGroups && !push(c)) {
                exponent++;
            }
        }
        return true;
    }

    private boolean readFraction(char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!isDigit(text[i])) {
                return false;
            }
            exponent -= push(text[i]) ? 1 : 0;
        }
        return true;
    }

    private boolean readExponent(char[] text, int start, int end) {
        boolean below = start < end && UserText.isMinus(text[start]);
        int from = below || (start < end && text[start] == '+') ? start + 1 : start;
        int power = 0;
        for (int i = from; i < end; i++) {
            if (!isDigit(text[i]) || power > LARGEST_EXPONENT) {
                return false;
            }
            power = 10 * power + (text[i] - '0');
        }
        exponent += below ? -power : power;
        return from < end;
    }

    /** Returns false if there is no room for another digit. */
    private boolean push(char digit) {
        if (digits >= Long.MAX_VALUE / 10 - 1) {
            return false;
        }
        digits = 10 * digits + (digit - '0');
        return true;
    }

    private static boolean isGrouping(char c) {
        return c == ',' || c == '.' || c == '\'' || c == '\u2019' || Cells.isSpace(c);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
