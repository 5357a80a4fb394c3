package io.bmi160.kit.reading;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.kit.result.KnownSensors;
import java.time.Instant;
import java.util.Optional;

/** A sensor's sample and status at one time, from which all its readings come. */
final class Snapshot {
    final Optional<Sample> sample;
    final SensorStatus status;
    final Instant wallTime;

    Snapshot(Bmi160 sensor) {
        Optional<Sample> latest = sensor.latest();
        status = sensor.status();
        // The sensor may have failed or recovered between the two calls, and its state must agree with its values.
        boolean runs = status.state() == SensorState.RUNNING;
        sample = !runs ? Optional.empty() : latest.isPresent() ? latest : sensor.latest();
        wallTime = sample.map(Sample::wallTime).orElseGet(Instant::now);
    }

    Optional<String> whyDown() {
        return sample.isPresent() ? Optional.empty() : KnownSensors.whyDown(status);
    }
}
