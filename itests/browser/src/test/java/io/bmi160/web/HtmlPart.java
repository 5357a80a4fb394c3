package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.api.reading.StoredFile;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A sensor and a part that put HTML wherever the API lets them. The driver itself would refuse such a name. */
final class HtmlPart implements Bmi160, ReadingSource, FileSource, SpectrumSource {
    static final String HTML = "<img id=injected src=icon.svg>\"'&amp;\\";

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
            this(HTML, HTML, 0, 0, Instant.EPOCH, Map.of(HTML, HTML), 0);
        }
    }

    @Override
    public String sensor() {
        return HTML;
    }

    @Override
    public Optional<io.bmi160.api.Sample> latest() {
        return Optional.empty();
    }

    @Override
    public SensorStatus status() {
        throw new UnsupportedOperationException("The page goes by the readings");
    }

    @Override
    public String factoryPid() {
        return HTML;
    }

    @Override
    public List<ReadingSpec> specs() {
        return read(HTML).stream().map(Reading::spec).toList();
    }

    @Override
    public List<Reading> read(String sensor) {
        return List.of(
                Reading.of(ReadingSpec.text("problem", HTML), Instant.EPOCH, HTML),
                Reading.of(ReadingSpec.measurement("temperature.c", HTML, HTML), Instant.EPOCH, 1.0),
                Reading.missing(ReadingSpec.measurement("attitude.qw", "", HTML), Instant.EPOCH, HTML));
    }

    @Override
    public List<StoredFile> files(String sensor) {
        return List.of(new StoredFile("a.csv", Instant.EPOCH, 2, Map.of(HTML, HTML)));
    }

    @Override
    public InputStream open(String sensor, String name) {
        return new ByteArrayInputStream("ok".getBytes(UTF_8));
    }

    @Override
    public SpectrumReading spectrum(String sensor) {
        return SpectrumReading.of(1, HTML, Map.of(HTML, new double[] {0, 1})).flawed(HTML);
    }
}
