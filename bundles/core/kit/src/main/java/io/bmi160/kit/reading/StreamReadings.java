package io.bmi160.kit.reading;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.MissingPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One stream's axes, magnitude and measured rate. */
final class StreamReadings {
    final List<ReadingSpec> specs = new ArrayList<>();

    private final StreamType type;
    private final String whenOff;

    StreamReadings(StreamType type, String unitInName, String unit, String quantity, String whenOff) {
        this.type = type;
        this.whenOff = whenOff;
        String stream = type.name().toLowerCase(Locale.ROOT);
        for (String axis : new String[] {"x", "y", "z"}) {
            specs.add(
                    ReadingSpec.measurement(stream + "." + axis + "." + unitInName, unit, quantity + " along " + axis));
        }
        specs.add(ReadingSpec.measurement(stream + ".magnitude." + unitInName, unit, quantity + ", magnitude"));
        ReadingSpec rate = ReadingSpec.measurement(stream + ".rate.hz", "Hz", quantity + ", measured sample rate");
        specs.add(rate);
    }

    void read(Snapshot snapshot, List<Reading> readings) {
        Optional<Vector3> vector = snapshot.sample.flatMap(sample -> sample.value(type));
        StreamStatus stream = snapshot.status.stream(type);
        if (vector.isPresent()) {
            Vector3 value = vector.get();
            double[] values = {value.x(), value.y(), value.z(), value.magnitude(), stream.rateHz()};
            for (int i = 0; i < values.length; i++) {
                readings.add(Reading.of(specs.get(i), snapshot.wallTime, values[i]));
            }
        } else {
            String problem = snapshot.whyDown()
                    .orElseGet(
                            () -> stream.nominalRateHz() == 0 ? whyOff(snapshot.status) : whySilent(snapshot.status));
            specs.forEach(spec -> readings.add(Reading.missing(spec, snapshot.wallTime, problem)));
        }
    }

    private String whyOff(SensorStatus status) {
        return type == StreamType.MAG
                ? MissingPart.starting("io.bmi160.mag", status.sensor()).orElse(whenOff)
                : whenOff;
    }

    private static String whySilent(SensorStatus status) {
        return status.warnings().isEmpty()
                ? "This stream is starting or asleep."
                : "This stream delivers nothing. " + String.join(" ", status.warnings());
    }
}
