package io.bmi160.shock.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Chooses what to keep where not all fits: the worst, with every fifth place for the newest. No clock has a say. */
final class Retention {
    private static final int PLACES_PER_NEWEST = 5;

    private Retention() {}

    /** Returns the items to keep. They must be distinct. */
    static <T> Set<T> choose(
            List<T> oldestFirst, ToDoubleFunction<T> severity, ToLongFunction<T> bytes, long mostBytes, int mostItems) {
        Set<T> kept = new LinkedHashSet<>();
        long freeBytes = mostBytes;
        for (T item : ranked(oldestFirst, severity)) {
            long itemBytes = bytes.applyAsLong(item);
            if (itemBytes <= freeBytes && kept.size() < mostItems) {
                kept.add(item);
                freeBytes -= itemBytes;
            }
        }
        return kept;
    }

    private static <T> Set<T> ranked(List<T> oldestFirst, ToDoubleFunction<T> severity) {
        List<T> newestFirst = new ArrayList<>(oldestFirst);
        Collections.reverse(newestFirst);
        List<T> worstFirst = new ArrayList<>(newestFirst);
        worstFirst.sort(Comparator.comparingDouble(severity).reversed());
        Iterator<T> newest = newestFirst.iterator();
        Iterator<T> worst = worstFirst.iterator();
        Set<T> ranked = new LinkedHashSet<>();
        while (ranked.size() < oldestFirst.size()) {
            ranked.add((ranked.size() % PLACES_PER_NEWEST == 1 ? newest : worst).next());
        }
        return ranked;
    }
}
