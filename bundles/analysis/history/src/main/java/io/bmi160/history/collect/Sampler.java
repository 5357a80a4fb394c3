package io.bmi160.history.collect;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.entry.Statistics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gets each chosen reading of one sensor by the way that misses none of its peaks. Thread-safe. */
public final class Sampler {
    /** Each takes about 3 MB of the quota. */
    private static final int MOST_READINGS = 200;

    /** A reading {@code PART.last.DETAIL} repeats a detail of the part's last event, and two events can come between two polls. */
    private static final String LAST = ".last.";

    private final String sensor;
    private final Collector collector;

    private volatile List<SourceSampler> sources = Collections.emptyList();
    private volatile List<StreamSampler> streams = Collections.emptyList();
    private volatile Set<String> fromEvents = Collections.emptySet();
    private volatile Optional<String> problem = Optional.empty();
    private List<ReadingSource> knownSources = Collections.emptyList();
    private Selection knownSelection = Selection.DEFAULT;

    /** Starts without readings. */
    public Sampler(String sensor, Collector collector) {
        this.sensor = sensor;
        this.collector = collector;
    }

    /** Takes the installed parts and the choice, which are mostly as before. */
    public synchronized void choose(List<ReadingSource> installed, Selection selection) {
        if (installed.equals(knownSources) && selection.equals(knownSelection)) {
            return;
        }
        List<SourceSampler> newSources = new ArrayList<>();
        List<StreamSampler> newStreams =
                Stream.of(StreamType.values()).map(StreamSampler::new).collect(Collectors.toList());
        Set<String> newFromEvents = new HashSet<>();
        List<ReadingSpec> specs = new ArrayList<>();
        Set<String> taken = new HashSet<>(Collections.singleton(Collector.RUNNING));
        for (ReadingSource source : installed) {
            List<String> kept = new ArrayList<>();
            List<String> toPoll = new ArrayList<>();
            for (ReadingSpec spec : specs(source)) {
                specs.add(spec);
                String name = spec.name();
                if (selection.includes(spec) && taken.size() <= MOST_READINGS && taken.add(name)) {
                    kept.add(name);
                    if (name.contains(LAST) && sendsEvents(source)) {
                        newFromEvents.add(name);
                    } else if (newStreams.stream().noneMatch(stream -> stream.adopt(name))) {
                        toPoll.add(name);
                    }
                }
            }
            if (!kept.isEmpty()) {
                SourceSampler sampler = of(source).orElseGet(() -> new SourceSampler(source, sensor, collector));
                sampler.choose(kept, toPoll);
                newSources.add(sampler);
            }
        }
        sources = newSources;
        streams = newStreams;
        fromEvents = newFromEvents;
        knownSources = installed;
        knownSelection = selection;
        problem = problem(selection.unmatched(specs), taken.size() > MOST_READINGS);
    }

    /** Returns what is wrong with the choice. */
    public Optional<String> problem() {
        return problem;
    }

    /** Returns the names of the chosen readings that the sensor has, in alphabetical order. */
    public List<String> readings() {
        SortedSet<String> names = new TreeSet<>(Collections.singleton(Collector.RUNNING));
        sources.forEach(source -> names.addAll(source.present));
        return new ArrayList<>(names);
    }

    /** Takes the samples, from one thread at a time. It allocates only for a new interval. */
    public void onSamples(SampleBatch batch) {
        List<StreamSampler> all = streams;
        for (int i = 0; i < all.size(); i++) {
            all.get(i).take(batch, collector);
        }
        if (batch.accel().gap().lost() > 0) {
            interrupt();
        }
    }

    /** Reads the parts whose turn it is. */
    public void pollIfDue(long nowNanos) {
        List<SourceSampler> all = sources;
        for (int i = 0; i < all.size(); i++) {
            all.get(i).pollIfDue(nowNanos);
        }
    }

    /** Reads a part that has just made a result. */
    public void onResults(ReadingSource source) {
        of(source).ifPresent(SourceSampler::onResults);
    }

    /** Says that samples are missing. */
    public void interrupt() {
        sources.forEach(SourceSampler::interrupt);
    }

    /** Takes the readings that repeat an event's details. */
    public void onEvent(SensorEvent event) {
        String prefix = event.type().split("\\.", 2)[0] + LAST;
        event.details().forEach((detail, value) -> {
            double number = value instanceof Number
                    ? ((Number) value).doubleValue()
                    : value instanceof Boolean ? (value.equals(true) ? 1 : 0) : Double.NaN;
            if (fromEvents.contains(prefix + detail) && Double.isFinite(number)) {
                collector.add(
                        prefix + detail, event.timeNanos(), new Statistics().set(number, 1, Double.NaN, Double.NaN));
            }
        });
    }

    private Optional<SourceSampler> of(ReadingSource source) {
        return sources.stream().filter(known -> known.source.equals(source)).findFirst();
    }

    private static boolean sendsEvents(ReadingSource source) {
        return source instanceof EventSource
                && !((EventSource) source).eventTypes().isEmpty();
    }

    /** Returns a source's readings, or none if it throws: anyone can register one, and it must not cost the others their history. */
    public static List<ReadingSpec> specs(ReadingSource source) {
        try {
            return source.factoryPid().isEmpty() ? Collections.emptyList() : new ArrayList<>(source.specs());
        } catch (RuntimeException broken) {
            return Collections.emptyList();
        }
    }

    private static Optional<String> problem(List<String> unmatched, boolean isFull) {
        if (isFull) {
            return Optional.of(
                    "No more than " + MOST_READINGS + " readings are kept. Choose fewer in the key readings.");
        }
        return unmatched.isEmpty()
                ? Optional.empty()
                : Optional.of("The key readings names " + String.join(", ", unmatched)
                        + ", but no installed part has such a number or flag. The command readings lists the names.");
    }
}
