package io.bmi160.alarms.watch;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.alarms.list.AlarmList;
import io.bmi160.alarms.list.Rise;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.kit.result.Sources;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Raises the alarms of one sensor's parts. Their events do that, so a short alarm is not missed. Their readings only correct
 * the list where it has missed something, as when this bundle was stopped. Not thread-safe.
 */
final class PartWatch {
    /** As long as the waveform, so that it holds nothing of a start. */
    private static final long HEALTHY_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Ends the type of the event with which a part says that the last seconds were as they should be. */
    private static final String BASELINE = ".baseline";

    private static final String WITHDRAWN = "It was then reset or turned off.";
    private static final Pattern FILE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*$");

    private final String sensor;
    private final Gateway gateway;
    private final AlarmList list;
    private final EvidenceStore evidence;
    private final Absence absence;

    /** The alarms that differed from their readings at the last check. An event may have been on its way. */
    private final Set<String> differing = new HashSet<>();

    /** By alarm and baseline. */
    private Map<List<String>, Long> healthySinceNanos = new HashMap<>();

    /** A part's last event can arrive after its bundle has stopped. */
    private List<EventSource> earlierSources = Collections.emptyList();

    PartWatch(String sensor, Gateway gateway, AlarmList list, EvidenceStore evidence) {
        this.sensor = sensor;
        this.gateway = gateway;
        this.list = list;
        this.evidence = evidence;
        absence = new Absence(gateway);
    }

    void onEvent(SensorEvent event) {
        Optional<String> lasting = Verdict.alarmOf(event.type());
        if (lasting.isPresent()) {
            onCondition(lasting.get(), event);
            return;
        }
        if (event.type().endsWith(BASELINE)) {
            String name = event.type().substring(0, event.type().length() - BASELINE.length());
            // After a command that has learned it, the part may have stopped by now, and its readings with it.
            if (!read(name).filter(Verdict::isStopped).isPresent()) {
                evidence.keepHealthy(name, String.valueOf(event.details().getOrDefault("id", "")));
            }
            return;
        }
        Stream.concat(gateway.all(EventSource.class).stream(), earlierSources.stream())
                .filter(source -> source.eventTypes().contains(event.type()))
                .findFirst()
                .flatMap(source -> source.alarmMessage(event))
                .ifPresent(message -> onMomentary(event, message));
    }

    void noteEventSources() {
        earlierSources = gateway.all(EventSource.class);
    }

    void check(Set<String> configuredParts) {
        noteEventSources();
        Map<String, Verdict> verdicts = readVerdicts();
        verdicts.forEach((name, verdict) -> {
            if (verdict.isKnown()) {
                absence.present(name);
                correct(name, verdict);
            }
        });
        for (Alarm alarm : list.alarms()) {
            String name = alarm.name();
            Verdict verdict = verdicts.get(name);
            if (!alarm.isActive() || name.equals(Alarm.SENSOR) || name.equals(Alarm.CONFIGURATION)) {
                continue;
            }
            // A part whose configuration is refused has no readings, but will judge again.
            if (verdict == null ? configuredParts.contains(name) : !verdict.isWithdrawn()) {
                absence.present(name);
            } else if (absence.isRemoved(name, sensor)) {
                list.end(name, gateway.now(), verdict == null ? "The part was then removed." : WITHDRAWN);
            }
        }
        keepHealthy(verdicts);
    }

    /** Lists what stands in the parts, for a command that has no time to wait for a second check. */
    void catchUp() {
        readVerdicts().forEach((name, verdict) -> {
            if (!list.active(name).isPresent()) {
                verdict.level()
                        .ifPresent(level -> list.raise(
                                new Rise(name, level, gateway.now(), verdict.message(name)), AlarmList.Evidence.NONE));
            }
        });
    }

    private void onCondition(String name, SensorEvent event) {
        Verdict verdict = Verdict.of(event);
        differing.remove(name);
        if (verdict.isWithdrawn()) {
            list.end(name, event.wallTime(), WITHDRAWN);
        } else if (verdict.isKnown() && verdict.isFresh()) {
            boolean wasActive = list.active(name).isPresent();
            evidence.awaitSamples(event.timeNanos());
            apply(name, verdict, event.wallTime());
            // In a trial there is no time for checks. After an alarm, the waveform still holds the fault.
            if (verdict.isHealthy() && !wasActive) {
                read(name).filter(Verdict::isHealthy).ifPresent(now -> evidence.keepHealthy(name, now.baselineId()));
            }
        }
    }

    private void onMomentary(SensorEvent event, String message) {
        String name = event.type().split("\\.", -1)[0];
        Matcher file = FILE.matcher(String.valueOf(event.details().getOrDefault("file", "")));
        List<String> files = file.find() ? Collections.singletonList(file.group()) : Collections.emptyList();
        list.raiseAndEnd(new Rise(name, Alarm.Level.ALARM, event.wallTime(), message), isFirst -> files);
    }

    private void correct(String name, Verdict verdict) {
        if (verdict.level().equals(list.active(name).map(Alarm::level))) {
            differing.remove(name);
        } else if (!differing.add(name)) {
            differing.remove(name);
            apply(name, verdict, gateway.now());
        }
    }

    private void apply(String name, Verdict verdict, Instant time) {
        Optional<Alarm.Level> level = verdict.level();
        if (level.isPresent()) {
            String baselineId = read(name).map(Verdict::baselineId).orElse("");
            list.raise(
                    new Rise(name, level.get(), time, verdict.message(name)),
                    isFirst -> evidence.keepRise(name, baselineId, isFirst));
        } else {
            list.end(name, time, "");
        }
    }

    private void keepHealthy(Map<String, Verdict> verdicts) {
        long nowNanos = gateway.nanoTime();
        Map<List<String>, Long> healthy = new HashMap<>();
        verdicts.forEach((name, verdict) -> {
            if (verdict.isHealthy()) {
                List<String> key = Arrays.asList(name, verdict.baselineId());
                long sinceNanos = healthySinceNanos.getOrDefault(key, nowNanos);
                healthy.put(key, sinceNanos);
                if (nowNanos - sinceNanos >= HEALTHY_NANOS) {
                    evidence.keepHealthy(name, verdict.baselineId());
                }
            }
        });
        healthySinceNanos = healthy;
    }

    private Optional<Verdict> read(String name) {
        return Optional.ofNullable(readVerdicts().get(name));
    }

    private Map<String, Verdict> readVerdicts() {
        Map<String, Verdict> verdicts = new TreeMap<>();
        for (ReadingSource source : gateway.all(ReadingSource.class)) {
            List<Reading> readings = hasCondition(source) ? Sources.read(source, sensor) : Collections.emptyList();
            readings.forEach(reading -> Verdict.alarmOf(reading.spec().name())
                    .ifPresent(name -> verdicts.putIfAbsent(name, Verdict.of(name, readings))));
        }
        return verdicts;
    }

    /** Anyone can register a source, and one that throws must not silence the others. */
    private static boolean hasCondition(ReadingSource source) {
        try {
            return source.specs().stream()
                    .anyMatch(spec -> Verdict.alarmOf(spec.name()).isPresent());
        } catch (RuntimeException broken) {
            return false;
        }
    }
}
