package io.bmi160.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains why a line is no header, and proposes {@code --columns} from it and its first rows. Nothing is read on such a guess. */
final class ColumnsAdvice {
    static final int ROWS = 32;

    private static final int MOST_SHOWN_NAMES = 40;
    private static final String UNKNOWN = "UNIT";
    private static final double EARTH_MICROTESLA = 45;

    private final Layout layout;
    private final List<List<String>> rows = new ArrayList<>();

    ColumnsAdvice(Layout layout) {
        this.layout = layout;
    }

    void addRow(List<String> cells) {
        if (rows.size() < ROWS && cells.stream().anyMatch(cell -> !Double.isNaN(number(cell)))) {
            rows.add(cells);
        }
    }

    String message() {
        String shown = layout.names.stream()
                .filter(name -> !name.isEmpty())
                .limit(MOST_SHOWN_NAMES)
                .map(Cells::quotedForMessage)
                .collect(Collectors.joining(", "));
        List<String> choices = new ArrayList<>();
        choices.add(timeChoice());
        for (Quantity quantity : Quantity.values()) {
            tripleOf(quantity)
                    .ifPresent(
                            axes -> choices.add(quantity.role() + "=" + selector(axes) + ":" + unitOf(quantity, axes)));
        }
        if (choices.size() == 1) {
            choices.add("accel=X/Y/Z:" + UNKNOWN);
        }
        String option = String.join(",", choices);
        return "the header " + layout.flaw + ". Its columns are " + shown
                + ". Name them like time_s and ax_mps2, or say what they hold with the option below."
                + (option.contains(UNKNOWN)
                        ? " Fill in its capitals; a column's number can stand for its name, and g/16384 for counts."
                        : " Check its units, which are partly judged from the first rows.")
                + "\n--columns " + (option.matches("[\\w=:/,.-]*") ? option : "'" + option + "'");
    }

    private String timeChoice() {
        List<Integer> candidates = new ArrayList<>(layout.timeCandidates());
        if (layout.timeColumn != Layout.ABSENT) {
            candidates.add(0, layout.timeColumn);
        }
        if (hasNoNames()) {
            candidates.add(0);
        }
        for (int column : candidates) {
            String told = column == layout.timeColumn ? layout.timeUnit : layout.nameOf(column).unit;
            String unit = told.isEmpty() ? timeUnitOf(column) : told.replaceFirst("^sec.*", "s");
            if (!unit.equals(UNKNOWN)) {
                return "time=" + selector(column) + ":" + unit;
            }
        }
        return "time=" + (candidates.isEmpty() ? "NAME" : selector(candidates.get(0))) + ":" + UNKNOWN;
    }

    /** Unix time tells its unit. Otherwise a logger takes 5 to 5000 rows a second. */
    private String timeUnitOf(int column) {
        if (rows.size() < 2) {
            return UNKNOWN;
        }
        if (ClockTimes.isOne(cell(0, column))) {
            return Units.CLOCK;
        }
        double first = number(cell(0, column));
        double step = (number(cell(rows.size() - 1, column)) - first) / (rows.size() - 1);
        String[] units = {"s", "ms", "us", "ns"};
        for (int i = 0; i < units.length; i++) {
            if (isWithin(first / Math.pow(1000, i), 1e9, 2.5e9) && step / Math.pow(1000, i) >= 1e-5) {
                return units[i];
            }
        }
        return IntStream.range(0, units.length)
                .filter(i -> isWithin(step / Math.pow(1000, i), 2e-4, 0.2))
                .mapToObj(i -> units[i])
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** Three axes that name no sensor are most often an accelerometer's. */
    private Optional<int[]> tripleOf(Quantity quantity) {
        List<int[]> candidates =
                new ArrayList<>(layout.triples(name -> name.quantity == quantity && !name.unit.isEmpty()));
        candidates.addAll(layout.triples(name -> name.quantity == quantity));
        candidates.add(layout.unread().all(quantity).stream()
                .mapToInt(layout.names::indexOf)
                .toArray());
        if (quantity == Quantity.ACCEL) {
            candidates.addAll(layout.triples(name -> name.quantity == null && name.stem.isEmpty()));
            if (hasNoNames()) {
                candidates.add(new int[] {1, 2, 3});
            }
        }
        return candidates.stream()
                .filter(axes -> axes.length == Quantity.AXES && Layout.isWhole(axes))
                .findFirst();
    }

    /** Gravity and the Earth's field tell their units. A rate does not, but a logger seldom mixes SI with other units. */
    private String unitOf(Quantity quantity, int[] axes) {
        String told = layout.nameOf(axes[0]).unit;
        if (!told.isEmpty()) {
            return told;
        }
        if (quantity == Quantity.GYRO) {
            String accel = tripleOf(Quantity.ACCEL)
                    .map(own -> unitOf(Quantity.ACCEL, own))
                    .orElse(UNKNOWN);
            return accel.equals(UNKNOWN) ? UNKNOWN : Units.toSi(Quantity.ACCEL, accel) == 1 ? "radps" : "dps";
        }
        double size = Math.sqrt(Arrays.stream(axes)
                .mapToDouble(column -> IntStream.range(0, rows.size())
                        .mapToDouble(row -> number(cell(row, column)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .map(mean -> mean * mean)
                .sum());
        boolean isAccel = quantity == Quantity.ACCEL;
        return (isAccel ? Stream.of("mps2", "g", "mg", "mmps2") : Stream.of("ut", "gauss", "mgauss", "nt", "t"))
                .filter(unit -> isAccel
                        ? isWithin(size * Units.toSi(quantity, unit) / Units.GRAVITY_MPS2, 0.8, 1.25)
                        : isWithin(size * Units.toSi(quantity, unit) / EARTH_MICROTESLA, 0.4, 2.5))
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** Such a file most often begins with the time and the acceleration. */
    private boolean hasNoNames() {
        return layout.names.size() > Quantity.AXES
                && layout.names.stream().noneMatch(name -> Double.isNaN(number(name)));
    }

    private String selector(int... columns) {
        return Arrays.stream(columns)
                .mapToObj(column -> {
                    String name = Layout.bare(layout.names.get(column));
                    boolean isPlain = name.matches("[A-Za-z][\\w .()\\[\\]^-]*")
                            && layout.names.stream()
                                            .filter(other -> Layout.bare(other).equalsIgnoreCase(name))
                                            .count()
                                    == 1;
                    return isPlain ? name : Integer.toString(column + 1);
                })
                .collect(Collectors.joining("/"));
    }

    private String cell(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    private static double number(String cell) {
        Decimal number = new Decimal();
        return !cell.isEmpty() && number.parse(cell.toCharArray(), 0, cell.length()) ? number.toDouble() : Double.NaN;
    }

    private static boolean isWithin(double value, double least, double greatest) {
        return value >= least && value < greatest;
    }
}
