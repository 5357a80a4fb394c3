package io.bmi160.alarms.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorState;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.AlarmListener;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The alarm list on the real driver and a simulated chip, in virtual time. Its one part, "pump", says what it is told. */
final class Bench implements Gateway, ReadingSource, EventSource, AutoCloseable {
    static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    final SimulatedSensor imu = new SimulatedSensor(SimulatedChip.builder()
                    .motion(Motion.machine(10, 1))
                    .noise(false)
                    .build())
            .set(Map.of("gyro.rate.hz", 0, "accel.rate.hz", 100));
    final Path state;
    final List<String> changes = new ArrayList<>();
    final List<SensorEvent> events = new ArrayList<>();

    /** The part's readings, without its name. It has none once it is removed. */
    final Map<String, String> pump = new HashMap<>();

    final Map<String, List<ConfiguredPart>> parts = new HashMap<>();
    final Deque<Runnable> diskTasks = new ArrayDeque<>();
    AlarmManager manager;
    Limits limits = new Limits(3_000_000_000L, 20_000_000);
    boolean hasSensor = true;
    boolean isSimulated;
    boolean isStarting;
    boolean isWriter = true;
    boolean diskHangs;
    double peak = 1;
    Instant boot = START;

    private final EventPublisher publisher = imu.publisher((type, values) -> {});
    private final long startNanos = publisher.nanoTime();
    private final Deque<SensorEvent> undelivered = new ArrayDeque<>();

    record Part(String part, String sensor, boolean isConfigured, Optional<String> configurationError)
            implements ConfiguredPart {}

    record Event(
            String sensor,
            String type,
            long timeNanos,
            long uncertaintyNanos,
            Instant wallTime,
            Map<String, Object> details,
            long lostBefore)
            implements SensorEvent {}

    Bench(Path state) {
        this.state = state;
        restart();
        imu.listen(batch -> manager.onSamples(batch)).listenForEvents(events::add);
    }

    /** As after a kill: what the disk has not taken is lost. */
    void restart() {
        diskTasks.clear();
        manager = new AlarmManager(this, limits, diskTasks::add, Runnable::run);
    }

    /** Lets time pass, with a check at the end of each second. */
    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            passUnchecked(1000);
            manager.check();
            workDisk();
        }
    }

    /** Lets time pass with no check, as between two of them. */
    void passUnchecked(int millis) {
        long endNanos = nanoTime() + millis * 1_000_000L;
        while (nanoTime() < endNanos) {
            SensorState before = imu.status().state();
            if (imu.runUntil(() -> imu.status().state() != before, Duration.ofNanos(endNanos - nanoTime()))) {
                manager.onStatus(imu.sensor());
            }
        }
    }

    /** The part gives a verdict. */
    void judge(String condition) {
        say(condition, condition);
    }

    void say(String condition, String standing) {
        sayLater(condition, standing);
        deliver();
    }

    /** The readings show it at once, and the event waits for {@link #deliver}. */
    void sayLater(String condition, String standing) {
        Map<String, String> verdict =
                Map.of("condition", condition, "standing", standing, "reason", "It is " + condition + ".");
        pump.putAll(verdict);
        queue("pump.condition", verdict);
    }

    void send(String type, Map<String, ?> details) {
        queue(type, details);
        deliver();
    }

    void deliver() {
        while (!undelivered.isEmpty()) {
            manager.onEvent(undelivered.remove());
        }
        workDisk();
    }

    void workDisk() {
        while (!diskHangs && !diskTasks.isEmpty()) {
            diskTasks.remove().run();
        }
    }

    void acknowledge() throws IOException {
        manager.acknowledge(alarm -> true);
    }

    Alarm only() {
        assertThat(manager.list()).hasSize(1);
        return manager.list().get(0);
    }

    /** Such as "pump ALARM active new". */
    List<String> listed() {
        return manager.list().stream()
                .map(alarm -> alarm.name() + " " + alarm.level() + (alarm.isActive() ? " active" : " over")
                        + (alarm.isAcknowledged() ? " acknowledged" : " new"))
                .toList();
    }

    EvidenceStore evidence() {
        return manager.evidence(imu.sensor()).orElseThrow();
    }

    private void queue(String type, Map<String, ?> details) {
        // A second old, since the samples up to an event's time come on this very thread.
        undelivered.add(new Event(imu.sensor(), type, nanoTime() - 1_000_000_000L, 0, now(), Map.copyOf(details), 0));
    }

    @Override
    public <T> List<T> all(Class<T> type) {
        AlarmListener listener = (change, alarm) -> changes.add(change + " " + alarm.name());
        SpectrumSource spectra = sensor -> SpectrumReading.of(10, "m/s² RMS", Map.of("x", new double[] {0, peak}))
                .withBaseline(Map.of("x", new double[] {0, 1}));
        return Stream.of(this, listener, spectra, hasSensor ? imu : "")
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Override
    public Optional<EventPublisher> publisher(String sensor) {
        return Optional.of(publisher).filter(found -> hasSensor && sensor.equals(imu.sensor()));
    }

    @Override
    public Map<String, List<ConfiguredPart>> parts() {
        return parts;
    }

    @Override
    public boolean isStarting(String part, String sensor) {
        return isStarting;
    }

    @Override
    public StateDirectory state() {
        return new StateDirectory(state);
    }

    @Override
    public boolean isSimulated(String sensor) {
        return isSimulated;
    }

    @Override
    public boolean isWriter() {
        return isWriter;
    }

    @Override
    public long nanoTime() {
        return publisher.nanoTime();
    }

    @Override
    public Instant now() {
        return boot.plusNanos(nanoTime() - startNanos);
    }

    @Override
    public long bootMillis() {
        return boot.toEpochMilli();
    }

    @Override
    public String factoryPid() {
        return "io.bmi160.pump";
    }

    @Override
    public List<ReadingSpec> specs() {
        return List.of(ReadingSpec.text("pump.condition", ""));
    }

    @Override
    public List<Reading> read(String sensor) {
        return pump.entrySet().stream()
                .map(value -> Reading.of(ReadingSpec.text("pump." + value.getKey(), ""), now(), value.getValue()))
                .toList();
    }

    @Override
    public List<String> eventTypes() {
        return List.of("pump.condition", "knock.heard");
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        return Optional.empty();
    }

    @Override
    public Optional<String> alarmMessage(SensorEvent event) {
        return Optional.ofNullable((String) event.details().get("text"));
    }

    @Override
    public void close() {
        imu.close();
    }
}
