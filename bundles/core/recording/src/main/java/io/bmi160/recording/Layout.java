package io.bmi160.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the time and each sensor are among a line's names and in what units, or else what the names leave open. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class Layout {
    static final int ABSENT = -1;

    private static final int LONGEST_NAME_CHARS = 80;
    private static final int MOST_NAMES = 1024;
    private static final Pattern NUMBER = Pattern.compile("[-+.,\\d\\s:/eE]*");
    /** Of several times, one in our own words wins, and then one that tells the date. */
    private static final List<String> BEST_TIMES = Arrays.asList("time", "epoch|timestamp|unix.*", ".*");

    final List<String> names;
    final int[][] valueColumns = new int[Quantity.values().length][];
    final double[][] factorsToSi = new double[Quantity.values().length][Quantity.AXES];
    final BitSet knownColumns = new BitSet();
    int timeColumn = ABSENT;
    String timeUnit = "";
    /** Why the line cannot be the header, as the rest of a sentence about it; else empty. */
    String flaw = "";

    private final Map<Integer, ColumnName> parsed = new LinkedHashMap<>();

    Layout(List<String> names, Columns chosen) {
        this.names = names;
        for (int column = 0; column < names.size() && parsed.size() < MOST_NAMES; column++) {
            String name = names.get(column);
            if (name.length() <= LONGEST_NAME_CHARS && !NUMBER.matcher(name).matches()) {
                parsed.put(column, new ColumnName(name));
            }
        }
        Optional<Columns.Choice> time = chosen.of(Columns.TIME);
        if (time.isPresent()) {
            timeColumn = columnsOf(time.get())[0];
            timeUnit = time.get().unit;
        } else {
            findTime();
        }
        for (Quantity quantity : Quantity.values()) {
            Optional<Columns.Choice> choice = chosen.of(quantity.role());
            if (choice.isPresent()) {
                valueColumns[quantity.ordinal()] = columnsOf(choice.get());
                Arrays.fill(
                        factorsToSi[quantity.ordinal()], Units.toSi(quantity, choice.get().unit) / choice.get().counts);
            } else {
                findSensor(quantity, chosen.isEmpty());
            }
        }
        if (Arrays.stream(valueColumns).allMatch(Objects::isNull)) {
            refuse("has no sensor's three columns with a unit");
        }
        if (chosen.isEmpty()) {
            refuseUnreadSensors();
        }
    }

    /** Returns how much of a header the line is. */
    long likeness() {
        return knownColumns.cardinality()
                + parsed.values().stream()
                        .filter(name -> name.isTime || name.axis != ColumnName.OPEN)
                        .count();
    }

    /** Returns the columns that may be the time, those with a unit first. */
    List<Integer> timeCandidates() {
        return parsed.keySet().stream()
                .filter(column -> nameOf(column).isTime)
                .sorted(Comparator.comparing(column -> nameOf(column).unit.isEmpty()))
                .collect(Collectors.toList());
    }

    /** Returns each set of x, y and z columns with one stem whose names pass a test. A missing axis is {@link #ABSENT}. */
    List<int[]> triples(Predicate<ColumnName> test) {
        Map<String, int[]> byStem = new LinkedHashMap<>();
        parsed.forEach((column, name) -> {
            if (name.axis != ColumnName.OPEN && test.test(name)) {
                int[] axes = byStem.computeIfAbsent(name.stem, stem -> new int[] {ABSENT, ABSENT, ABSENT});
                if (axes[name.axis] != ABSENT && !name.unit.isEmpty()) {
                    refuseBoth(axes[name.axis], column);
                }
                axes[name.axis] = column;
            }
        });
        return new ArrayList<>(byStem.values());
    }

    static boolean isWhole(int[] triple) {
        return Arrays.stream(triple).noneMatch(column -> column == ABSENT);
    }

    ColumnName nameOf(int column) {
        return parsed.getOrDefault(column, new ColumnName(""));
    }

    /** Returns the names that look like a sensor's among those that are not read. */
    UnreadColumns unread() {
        UnreadColumns unread = new UnreadColumns();
        parsed.keySet().stream()
                .filter(column -> !knownColumns.get(column))
                .map(names::get)
                .forEach(unread::add);
        return unread;
    }

    private void findTime() {
        for (String stem : BEST_TIMES) {
            for (int column : timeCandidates()) {
                ColumnName name = nameOf(column);
                if (name.stem.matches(stem) && !name.unit.isEmpty()) {
                    if (timeColumn != ABSENT) {
                        refuseBoth(timeColumn, column);
                        return;
                    }
                    timeColumn = column;
                    timeUnit = name.unit;
                    knownColumns.set(column);
                }
            }
            if (timeColumn != ABSENT) {
                return;
            }
        }
        refuse("has no time column with a unit, such as time_s");
    }

    /** Beside columns in our own words, others of that sensor are only extras. */
    private void findSensor(Quantity quantity, boolean mustBeClear) {
        List<int[]> told = triples(name -> name.quantity == quantity && !name.unit.isEmpty());
        List<int[]> own =
                triples(name -> name.stem.equals(quantity.letter) && name.quantity == quantity && !name.unit.isEmpty());
        List<int[]> whole =
                (own.isEmpty() ? told : own).stream().filter(Layout::isWhole).collect(Collectors.toList());
        if (whole.size() == 1) {
            valueColumns[quantity.ordinal()] = whole.get(0);
            for (int axis = 0; axis < Quantity.AXES; axis++) {
                factorsToSi[quantity.ordinal()][axis] = Units.toSi(quantity, nameOf(whole.get(0)[axis]).unit);
                knownColumns.set(whole.get(0)[axis]);
            }
        } else if (mustBeClear && !whole.isEmpty()) {
            refuseBoth(whole.get(0)[0], whole.get(1)[0]);
        } else if (mustBeClear && !told.isEmpty()) {
            int[] axes = (own.isEmpty() ? told : own).get(0);
            int lacking =
                    Arrays.stream(axes).boxed().collect(Collectors.toList()).indexOf(ABSENT);
            refuse("has "
                    + quoted(Arrays.stream(axes)
                            .filter(column -> column != ABSENT)
                            .min()
                            .orElse(0)) + " but no column like " + quantity.column(lacking) + " beside it");
        }
    }

    private void refuseUnreadSensors() {
        UnreadColumns unread = unread();
        for (Quantity quantity : Quantity.values()) {
            unread.of(quantity)
                    .filter(name -> valueColumns[quantity.ordinal()] == null)
                    .ifPresent(name ->
                            refuse("has " + Cells.quotedForMessage(name) + ", which looks like the " + quantity.sensor
                                    + "'s, but does not tell its axis and unit as " + quantity.column(0) + " does"));
        }
    }

    /** A comment's mark before the first name is no part of it. */
    private int[] columnsOf(Columns.Choice choice) {
        int[] columns = new int[choice.names.size()];
        for (int i = 0; i < columns.length; i++) {
            String wanted = choice.names.get(i);
            int number = wanted.matches("\\d{1,5}") ? Integer.parseInt(wanted) : 0;
            int[] matching = IntStream.range(0, names.size())
                    .filter(column -> number > 0
                            ? column == number - 1
                            : bare(names.get(column)).equalsIgnoreCase(bare(wanted)))
                    .toArray();
            columns[i] = matching.length == 1 ? matching[0] : ABSENT;
            if (matching.length != 1 || knownColumns.get(matching[0])) {
                refuse("has no column of its own for the " + Cells.quotedForMessage(wanted) + " of --columns");
            } else {
                knownColumns.set(matching[0]);
            }
        }
        return columns;
    }

    static String bare(String name) {
        return name.replaceFirst("^#\\s*", "");
    }

    private void refuseBoth(int first, int second) {
        refuse("has both " + quoted(first) + " and " + quoted(second));
    }

    private void refuse(String reason) {
        flaw = flaw.isEmpty() ? reason : flaw;
    }

    private String quoted(int column) {
        return Cells.quotedForMessage(names.get(column));
    }
}
