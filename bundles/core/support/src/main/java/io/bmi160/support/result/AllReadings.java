package io.bmi160.support.result;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Collects the readings of many parts. Anyone can register a source, and one that throws must not silence the others. */
public final class AllReadings {
    private AllReadings() {}

    /** Returns one sensor's readings. Those of a source that throws are missing, with the exception as the reason. */
    public static List<Reading> of(String sensor, Iterable<ReadingSource> sources) {
        List<Reading> all = new ArrayList<>();
        for (ReadingSource source : sources) {
            try {
                all.addAll(source.read(sensor));
            } catch (RuntimeException failure) {
                String problem = source.factoryPid() + " failed: " + failure;
                source.specs().forEach(spec -> all.add(Reading.missing(spec, Instant.now(), problem)));
            }
        }
        return all;
    }
}
