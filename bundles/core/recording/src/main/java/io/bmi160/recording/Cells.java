package io.bmi160.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells of one line, as positions in it, without the spaces and quotes around them. The CSV libraries would take
 * much of the core bundles' size budget, or make a string of every cell.
 */
final class Cells {
    private static final int LONGEST_QUOTE_IN_MESSAGE = 60;

    private final Lines lines;
    private char[] line = {};
    private int length;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private int position;
    private boolean inQuotes;

    /** Follows the current line. */
    Cells(Lines lines) {
        this.lines = lines;
    }

    /** Splits the line. Returns false if it ends inside quotes; {@link #resume} goes on when it has grown. */
    boolean split(char separator) {
        count = 0;
        position = 0;
        inQuotes = false;
        return resume(separator);
    }

    boolean resume(char separator) {
        line = lines.chars();
        length = lines.length();
        while (position <= length) {
            if (!inQuotes) {
                beginCell(separator);
            }
            if (inQuotes && !skipQuotedText()) {
                return false;
            }
            position = indexOf(separator);
            endCell();
            position++;
        }
        return true;
    }

    char[] line() {
        return line;
    }

    int count() {
        return count;
    }

    int start(int cell) {
        return starts[cell];
    }

    int end(int cell) {
        return ends[cell];
    }

    /** A cell that the line does not reach is empty too. */
    boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    boolean areEmptyFrom(int firstCell) {
        for (int cell = firstCell; cell < count; cell++) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    String text(int cell) {
        return isEmpty(cell) ? "" : new String(line, starts[cell], ends[cell] - starts[cell]);
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).collect(Collectors.toList());
    }

    /** Keeps a file's text short and free of terminal controls. */
    static String quotedForMessage(String text) {
        boolean cut = text.length() > LONGEST_QUOTE_IN_MESSAGE;
        String shown = cut ? text.substring(0, LONGEST_QUOTE_IN_MESSAGE) + "..." : text;
        return "'" + shown.replace('\t', ' ').replaceAll("\\p{C}", "?") + "'";
    }

    static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200B'));
    }

    private int indexOf(char separator) {
        char[] chars = line;
        int end = length;
        for (int i = position; i < end; i++) {
            if (chars[i] == separator) {
                return i;
            }
        }
        return end;
    }

    private void beginCell(char separator) {
        while (position < length && isSpace(line[position]) && line[position] != separator) {
            position++;
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = position;
        inQuotes = position < length && line[position] == '"';
        position += inQuotes ? 1 : 0;
    }

    private boolean skipQuotedText() {
        while (inQuotes && position < length) {
            if (line[position++] == '"') {
                inQuotes = position < length && line[position] == '"';
                position += inQuotes ? 1 : 0;
            }
        }
        return !inQuotes;
    }

    private void endCell() {
        int start = starts[count];
        int end = position;
        while (start < end && isPadding(line[start])) {
            start++;
        }
        while (start < end && isPadding(line[end - 1])) {
            end--;
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private static boolean isPadding(char c) {
        return (c <= '\'' || c >= 0x80) && (isSpace(c) || c == '"' || c == '\'');
    }
}
