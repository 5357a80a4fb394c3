package io.bmi160.web;

import io.bmi160.api.reading.ReadingSource;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.Sources;
import java.util.Collections;
import java.util.Optional;

/** What the page asks for five times a second: the new points of the traces, and the orientation. */
final class LiveView {
    /** Any part whose readings include a quaternion gives the orientation. */
    private static final String QUATERNION_W = ".qw";

    private LiveView() {}

    static Reply.Text of(Sources sources, Recent recent, String sensor, String cursor) {
        Optional<ReadingSource> part = sources.ofReading(name -> name.endsWith(QUATERNION_W));
        String readings = Json.of(StateView.readings(
                part.map(source -> Sources.read(source, sensor)).orElse(Collections.emptyList())));
        Optional<SensorTraces> traces = recent.traces(sensor);
        return out -> {
            out.write("{\"readings\":" + readings);
            if (traces.isPresent()) {
                out.write(",\"traces\":");
                traces.get().writeJson(cursor, out);
            }
            out.write('}');
        };
    }
}
