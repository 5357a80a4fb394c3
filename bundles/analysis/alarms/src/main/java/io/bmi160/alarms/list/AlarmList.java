package io.bmi160.alarms.list;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.AlarmListener;
import io.bmi160.api.alarm.AlarmListener.Change;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredFields;
import io.bmi160.support.state.StoredValue;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One sensor's alarms. Only the constructor and the methods that save wait for the disk. Thread-safe. */
public final class AlarmList {
    /** A sensor's file is named by this and the sensor. */
    public static final String FILE_PREFIX = "alarms.";

    /** A time that is further than this from the host's is a simulated sensor's own. */
    private static final Duration MOST_EVENT_DELAY = Duration.ofSeconds(10);

    private final String sensor;
    private final boolean isSimulated;
    private final StoredValue<Map<String, String>> stored;
    private final Supplier<Instant> now;
    private final LongSupplier bootMillis;
    private final AlarmListener listener;
    private final Map<String, Entry> entries = new TreeMap<>();
    private volatile List<Alarm> alarms = Collections.emptyList();

    /** Gives a rise its files. It does not wait for the disk. */
    @FunctionalInterface
    public interface Evidence {
        /** For an alarm that has none. */
        Evidence NONE = isFirst -> Collections.emptyList();

        /** Returns their names. {@code isFirst} says that the listed alarm has none of this level yet. */
        List<String> take(boolean isFirst);
    }

    /**
     * Reads the stored alarms.
     *
     * @param sensor empty for the alarms that belong to no sensor
     * @param listener is called under the list's lock
     */
    public AlarmList(
            String sensor,
            StateDirectory state,
            Supplier<Instant> now,
            LongSupplier bootMillis,
            AlarmListener listener) {
        this.sensor = sensor;
        this.now = now;
        this.bootMillis = bootMillis;
        this.listener = listener;
        isSimulated = state.isSimulated();
        String file = sensor.isEmpty() ? "alarms" : FILE_PREFIX + sensor;
        stored = new StoredValue<>(state, file, Entry.FORMAT_VERSION, AlarmList::checked, content -> content);
        stored.get().ifPresent(content -> Entry.parse(content).forEach(entry -> entries.put(entry.name, entry)));
        alarms = snapshot();
    }

    /** Returns the listed alarms, without waiting. */
    public List<Alarm> alarms() {
        return alarms;
    }

    /** Returns the alarm of this name, if it is active. */
    public Optional<Alarm> active(String name) {
        return alarms.stream()
                .filter(alarm -> alarm.isActive() && alarm.name().equals(name))
                .findFirst();
    }

    /** Returns the causes of the alarm of this name, if it is active. */
    public synchronized Set<String> causes(String name) {
        Entry entry = entries.get(name);
        return entry != null && entry.isActive() ? entry.causes : Collections.emptySet();
    }

    /** Says how an alarm stands. If it stands so already, nothing changes. */
    public synchronized void raise(Rise rise, Evidence evidence) {
        Entry entry = entries.get(rise.name);
        if (entry == null || !entry.isActive()) {
            announce(Change.RAISED, begin(rise, evidence));
        } else if (rise.level.compareTo(entry.level) > 0 || !entry.causes.containsAll(rise.causes)) {
            worsen(entry, rise, evidence);
            announce(Change.WORSENED, entry);
        } else if (rise.level != entry.level || !rise.causes.equals(entry.causes)) {
            describe(entry, rise);
            announce(Change.EASED, entry);
        }
    }

    /** Lists an alarm that is over as soon as it has risen. */
    public synchronized void raiseAndEnd(Rise rise, Evidence evidence) {
        Entry entry = begin(rise, evidence);
        entry.until = entry.since;
        announce(Change.RAISED, entry);
    }

    /** Ends an alarm, if it is active. {@code remark} is added to its message, if its cause may not be gone. */
    public synchronized void end(String name, Instant time, String remark) {
        Entry entry = entries.get(name);
        if (entry != null && entry.isActive()) {
            entry.until = moment(time);
            entry.message = (entry.message + " " + remark).trim();
            announce(Change.ENDED, entry);
        }
    }

    /** Returns those that it has acknowledged. */
    public synchronized List<Alarm> acknowledge(Predicate<Alarm> chosen) {
        List<Alarm> acknowledged = new ArrayList<>();
        for (Entry entry : new ArrayList<>(entries.values())) {
            if (!entry.isAcknowledged && chosen.test(alarmOf(entry))) {
                entry.isAcknowledged = true;
                announce(Change.ACKNOWLEDGED, entry);
                acknowledged.add(alarmOf(entry));
            }
        }
        // This also replaces a damaged file, whose report is thus acknowledged too.
        stored.set(content());
        return acknowledged;
    }

    /** Stops naming the files that do not exist. */
    public void dropEvidence(Predicate<String> isMissing) {
        revise(entry -> {
            entry.firstEvidence.removeIf(isMissing);
            entry.laterEvidence.removeIf(isMissing);
        });
    }

    /** Corrects the times that were taken before the clock was set. */
    public void redate() {
        long nowBootMillis = bootMillis.getAsLong();
        revise(entry -> {
            entry.since = entry.since.redated(nowBootMillis);
            entry.until = entry.until == null ? null : entry.until.redated(nowBootMillis);
        });
    }

    /** Writes what has changed, unless this run only looks. A failure becomes the {@link #problem()}. */
    public void save() {
        stored.save();
    }

    /** Returns why the last save failed. */
    public Optional<String> saveProblem() {
        return stored.saveProblem();
    }

    /** Returns why alarms may be missing now or after a restart, and the cure. */
    public Optional<String> problem() {
        String cure = stored.damagedCopy().isPresent()
                ? "Alarms that were over are lost. Run alarms ack to accept that."
                : "Make it readable or move it away, and restart the gateway.";
        return saveProblem().isPresent() ? saveProblem() : stored.readProblem().map(cause -> cause + ". " + cure);
    }

    private Entry begin(Rise rise, Evidence evidence) {
        Moment time = moment(rise.time);
        Entry entry = entries.computeIfAbsent(rise.name, name -> new Entry(name, rise.level, time));
        entry.since = time;
        entry.until = null;
        entry.rises++;
        worsen(entry, rise, evidence);
        return entry;
    }

    private static void worsen(Entry entry, Rise rise, Evidence evidence) {
        boolean isWorst = rise.level.compareTo(entry.worst) > 0;
        boolean isFirst = isWorst || entry.firstEvidence.isEmpty();
        List<String> files = evidence.take(isFirst);
        if (!isFirst && !files.isEmpty()) {
            entry.laterEvidence.clear();
        }
        (isFirst ? entry.firstEvidence : entry.laterEvidence).addAll(files);
        entry.worst = isWorst ? rise.level : entry.worst;
        entry.isAcknowledged = false;
        describe(entry, rise);
    }

    private static void describe(Entry entry, Rise rise) {
        entry.level = rise.level;
        entry.message = rise.message;
        entry.causes = rise.causes;
    }

    private synchronized void revise(Consumer<Entry> revision) {
        for (Entry entry : new ArrayList<>(entries.values())) {
            Alarm before = alarmOf(entry);
            revision.accept(entry);
            if (!before.equals(alarmOf(entry))) {
                announce(Change.REVISED, entry);
            }
        }
    }

    private void announce(Change change, Entry entry) {
        if (entry.isAcknowledged && !entry.isActive()) {
            entries.remove(entry.name);
        }
        alarms = snapshot();
        stored.set(content());
        listener.onAlarm(change, alarmOf(entry));
    }

    private List<Alarm> snapshot() {
        return Collections.unmodifiableList(
                entries.values().stream().map(this::alarmOf).collect(Collectors.toList()));
    }

    private Optional<Map<String, String>> content() {
        Map<String, String> content = new TreeMap<>();
        entries.values().forEach(entry -> entry.format(content));
        return content.isEmpty() ? Optional.empty() : Optional.of(content);
    }

    private Alarm alarmOf(Entry entry) {
        return entry.toAlarm(sensor, isSimulated);
    }

    private Moment moment(Instant time) {
        boolean isVirtual =
                isSimulated && Duration.between(time, now.get()).abs().compareTo(MOST_EVENT_DELAY) > 0;
        return new Moment(time, isVirtual ? OptionalLong.empty() : OptionalLong.of(bootMillis.getAsLong()));
    }

    private static Map<String, String> checked(StoredFields fields) {
        List<Entry> unused = Entry.parse(fields.all());
        return fields.all();
    }
}
