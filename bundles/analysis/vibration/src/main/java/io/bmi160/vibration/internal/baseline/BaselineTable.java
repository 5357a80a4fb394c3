package io.bmi160.vibration.internal.baseline;

import io.bmi160.support.state.StoredFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A baseline for each speed, in the order in which they were learned. Immutable. */
public final class BaselineTable {
    public static final BaselineTable EMPTY = new BaselineTable(Collections.emptyList());

    /** Speeds within this ratio share a baseline. It is more than a motor's slip changes with its load. */
    private static final double SAME_RATIO = 1.03;
    /** A baseline holds up to this ratio from its own speed. */
    private static final double NEAR_RATIO = 1.05;
    /** Two that are further apart could have a resonance between them that neither shows. */
    private static final double GAP_RATIO = 1.3;

    public final List<Baseline> all;

    public BaselineTable(List<Baseline> all) {
        this.all = Collections.unmodifiableList(new ArrayList<>(all));
    }

    /** Reads those whose keys begin with the prefix and their number, as in {@code speed1.time.s}. */
    public static BaselineTable parse(StoredFields fields, String prefix) {
        List<Baseline> all = new ArrayList<>();
        long count = fields.wholeNumber(prefix + ".count", 0, fields.all().size());
        for (int number = 1; number <= count; number++) {
            all.add(Baseline.parse(fields, prefix + number + "."));
        }
        return new BaselineTable(all);
    }

    public Map<String, String> content(String prefix) {
        Map<String, String> content = new HashMap<>();
        content.put(prefix + ".count", String.valueOf(all.size()));
        for (int i = 0; i < all.size(); i++) {
            content.putAll(all.get(i).content(prefix + (i + 1) + "."));
        }
        return content;
    }

    /** Two that have no speed count as the same. */
    public static boolean isSameSpeed(double hz, double otherHz) {
        return Double.isNaN(hz) ? Double.isNaN(otherHz) : ratio(hz, otherHz) <= SAME_RATIO;
    }

    public static boolean isNear(double hz, double otherHz) {
        return ratio(hz, otherHz) <= NEAR_RATIO;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Returns this with newer ones, which take the place of those of their speeds. */
    public BaselineTable with(BaselineTable newer) {
        List<Baseline> merged = new ArrayList<>(all);
        merged.removeIf(old -> newer.sameSpeed(old.shaftHz).isPresent());
        merged.addAll(newer.all);
        return new BaselineTable(merged);
    }

    public BaselineTable only(Predicate<Baseline> wanted) {
        return new BaselineTable(all.stream().filter(wanted).collect(Collectors.toList()));
    }

    public Optional<Baseline> newest() {
        return isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    public Optional<Baseline> nearest(double hz) {
        return all.stream().min(Comparator.comparingDouble(baseline -> ratio(baseline.shaftHz, hz)));
    }

    public Optional<Baseline> sameSpeed(double hz) {
        return nearest(hz).filter(baseline -> isSameSpeed(baseline.shaftHz, hz));
    }

    /** Returns the baseline for a speed, from those on both sides of it or from a near one. */
    public Optional<Baseline> at(double hz) {
        Optional<Baseline> slower = only(baseline -> baseline.shaftHz <= hz).nearest(hz);
        Optional<Baseline> faster = only(baseline -> baseline.shaftHz > hz).nearest(hz);
        if (slower.isPresent() && faster.isPresent() && faster.get().shaftHz <= GAP_RATIO * slower.get().shaftHz) {
            return Optional.of(slower.get().between(faster.get(), hz));
        }
        return nearest(hz).filter(near -> isNear(near.shaftHz, hz)).map(near -> near.at(hz));
    }

    /** Returns the highest levels of all baselines, and of the fastest one at a speed above its own. */
    public Optional<Baseline> ceiling(double hz) {
        return all.stream()
                .max(Comparator.comparingDouble(baseline -> baseline.shaftHz))
                .map(fastest -> all.stream().reduce(fastest.at(Math.max(hz, fastest.shaftHz)), Baseline::atLeast));
    }

    /** Returns the speeds, the slowest first. */
    public List<Long> speedsRpm() {
        return all.stream()
                .filter(Baseline::hasSpeed)
                .map(baseline -> Math.round(60 * baseline.shaftHz))
                .sorted()
                .collect(Collectors.toList());
    }

    private static double ratio(double hz, double otherHz) {
        return Math.max(hz / otherHz, otherHz / hz);
    }
}
