package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.testkit.SimulatedSensor;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A sensor and a part that the page has never heard of, with a year's history. They put HTML wherever the API lets them; the
 * driver itself would refuse such a name.
 */
final class NewPart implements Bmi160, ReadingSource, FileSource, SpectrumSource, Alarms, History {
    static final String HTML = "<img id=injected src=icon.svg>\"'&amp;\\";
    static final String FLOW = "valve.flow.mps";

    private static final Instant NOW = Instant.parse("2026-12-31T00:00:00Z");
    private static final Duration DAY = Duration.ofDays(1);
    private static final byte[] CSV = ("time_s," + HTML + "\n1,2\n2,3\n").getBytes(UTF_8);

    private final SensorStatus status;

    NewPart() {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            status = imu.status();
        }
    }

    record Event(
            String sensor,
            String type,
            long timeNanos,
            long uncertaintyNanos,
            Instant wallTime,
            Map<String, Object> details,
            long lostBefore)
            implements SensorEvent {
        Event() {
            this(HTML, HTML, 0, 0, NOW, Map.of(HTML, HTML), 0);
        }
    }

    @Override
    public String sensor() {
        return HTML;
    }

    @Override
    public Optional<Sample> latest() {
        return Optional.empty();
    }

    @Override
    public SensorStatus status() {
        return status;
    }

    @Override
    public String factoryPid() {
        return "com.example.valve";
    }

    @Override
    public List<ReadingSpec> specs() {
        return read(HTML).stream().map(Reading::spec).toList();
    }

    @Override
    public List<Reading> read(String sensor) {
        return List.of(
                Reading.of(ReadingSpec.text("valve.problem", HTML), NOW, HTML),
                Reading.of(ReadingSpec.text("valve.condition", HTML).asHeadline(HTML), NOW, HTML),
                Reading.of(ReadingSpec.text("valve.advice.text", HTML), NOW, HTML),
                Reading.of(ReadingSpec.measurement(FLOW, HTML, HTML).asHeadline(HTML), NOW, 1.5)
                        .withLimits(3, 5));
    }

    @Override
    public List<StoredFile> files(String sensor) {
        return List.of(new StoredFile("a.csv", NOW, CSV.length, Map.of(HTML, HTML)));
    }

    @Override
    public InputStream open(String sensor, String name) {
        return new ByteArrayInputStream(CSV);
    }

    @Override
    public SpectrumReading spectrum(String sensor) {
        return SpectrumReading.of(1, HTML, Map.of(HTML, new double[] {0, 1}))
                .withMarker(HTML, 1)
                .flawed(HTML);
    }

    @Override
    public List<Alarm> list() {
        return List.of(Alarm.of(HTML, "valve", Alarm.Level.WARNING, NOW, HTML));
    }

    @Override
    public List<Alarm> acknowledge(Predicate<Alarm> chosen) {
        throw new AssertionError("The page acknowledges only through a command");
    }

    @Override
    public Optional<HistoryStatus> status(String sensor) {
        return Optional.of(new HistoryStatus(DAY, List.of(FLOW), NOW, NOW, Duration.ZERO, null));
    }

    @Override
    public List<String> readings(String sensor) {
        return List.of(FLOW);
    }

    /** A point for each day, but for the 30 days around the first quarter of the year. */
    @Override
    public List<TrendPoint> trend(String sensor, String reading, Instant from, Instant to, int maxPoints) {
        return IntStream.range(0, 366)
                .filter(day -> day < 76 || day >= 106)
                .mapToObj(day -> NOW.minus(DAY.multipliedBy(366 - day)))
                .filter(start -> start.plus(DAY).isAfter(from))
                .map(start -> new TrendPoint(FLOW, start, start.plus(DAY), 1, 1.5, 2, 3, 5))
                .toList();
    }

    /** An alarm of 30 days around the third quarter of the year. */
    @Override
    public List<Episode> episodes(String sensor, Instant from, Instant to, int max) {
        Instant start = NOW.minus(DAY.multipliedBy(106));
        return List.of(new Episode(Episode.Kind.ALARM, "valve", start, start.plus(DAY.multipliedBy(30)), HTML));
    }

    @Override
    public List<List<TrendPoint>> intervals(String sensor, Instant after, Duration length, int max) {
        throw new AssertionError("The page does not ask for this");
    }

    @Override
    public List<StoredEvent> events(String sensor, Instant from, Instant to, Set<String> types, int max) {
        throw new AssertionError("The page does not ask for this");
    }
}
