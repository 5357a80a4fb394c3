package io.bmi160.web;

import io.bmi160.support.result.Json;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the page asks for five times a second: the new points of the traces, and the attitude. */
final class LiveView {
    private static final Pattern ATTITUDE = Pattern.compile("attitude\\.(q[wxyz]|[a-z]+\\.deg)");

    private LiveView() {}

    static Reply.Text of(Sources sources, History history, String sensor, String cursor) {
        String readings = Json.of(StateView.readings(
                sources.read(sensor, spec -> ATTITUDE.matcher(spec.name()).matches())));
        Optional<SensorTraces> traces = history.traces(sensor);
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
