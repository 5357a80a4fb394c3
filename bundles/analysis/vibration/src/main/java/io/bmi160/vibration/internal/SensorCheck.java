package io.bmi160.vibration.internal;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.window.WindowSpec;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What the sensor's status tells that no batch does: that samples have ceased, or what they will be. */
final class SensorCheck {
    static final String NO_SAMPLES = "The accelerometer gives no samples. See status for the reason.";

    /** The last resort, for a silence that the driver does not know of. It is longer than any latency at a usable rate. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    final Optional<SensorStatus> sensor;
    /** What the settings mean at the rate that the sensor is set to. */
    final Optional<WindowSpec> spec;

    private final SensorLink link;

    SensorCheck(SensorLink link, VibrationSettings settings) {
        this.link = link;
        sensor = link.status();
        spec = sensor.map(status -> status.stream(StreamType.ACCEL))
                .map(accel -> new WindowSpec(settings, accel.nominalRateHz(), accel.rateHz(), sensor));
    }

    /** Takes the time of the last batch that had samples, or {@code Long.MIN_VALUE}. */
    Optional<String> whyNoWindows(long lastBatchNanos) {
        Optional<String> why = link.whyDown();
        if (!why.isPresent()) {
            why = spec.flatMap(WindowSpec::whyIdle);
        }
        return !why.isPresent() && isSilent(lastBatchNanos) ? Optional.of(NO_SAMPLES) : why;
    }

    private boolean isSilent(long sinceNanos) {
        return sensor.map(status -> status.stream(StreamType.ACCEL).rateHz() == 0)
                        .orElse(true)
                || (sinceNanos != Long.MIN_VALUE
                        && link.publisher()
                                .filter(publisher -> publisher.nanoTime() - sinceNanos > SILENCE_NANOS)
                                .isPresent());
    }
}
