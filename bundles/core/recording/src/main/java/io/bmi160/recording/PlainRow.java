package io.bmi160.recording;

/**
 * A line of nothing but plain numbers, as nearly all lines of a long recording are. One pass finds its end, splits it and
 * reads its digits. It judges nothing: any other line is left to {@link Cells} and {@link Decimal}.
 */
final class PlainRow {
    static final int NOT_PLAIN = -1;

    /** Each cell's digits as an integer, with its sign. */
    final long[] digits;
    /** How many of them follow the point. */
    final int[] decimals;
    /** Whether a cell has three decimals, and so might be a number with a thousands separator. */
    boolean mayGroup;

    private final char separator;

    PlainRow(Header header) {
        separator = header.separator;
        digits = new long[header.width()];
        decimals = new int[header.width()];
    }

    /** Returns the position of the line's break, or {@link #NOT_PLAIN}. The text must end in a character that is no digit. */
    int scan(char[] text, int start) {
        int last = digits.length - 1;
        int at = start;
        mayGroup = false;
        for (int cell = 0; ; cell++) {
            boolean negative = text[at] == '-';
            at += negative ? 1 : 0;
            int first = at;
            long value = 0;
            char c;
            while ((c = text[at]) >= '0' && c <= '9') {
                value = 10 * value + (c - '0');
                at++;
            }
            int whole = at - first;
            int fraction = 0;
            if (c == '.') {
                int point = at;
                while ((c = text[++at]) >= '0' && c <= '9') {
                    value = 10 * value + (c - '0');
                }
                fraction = at - point - 1;
            }
            if (whole == 0 || whole + fraction > Decimal.PLAIN_CHARS) {
                return NOT_PLAIN;
            }
            digits[cell] = negative ? -value : value;
            decimals[cell] = fraction;
            mayGroup |= fraction == Decimal.GROUP_DIGITS;
            if (cell == last) {
                return c == '\n' || c == '\r' ? at : NOT_PLAIN;
            }
            if (c != separator) {
                return NOT_PLAIN;
            }
            at++;
        }
    }
}
