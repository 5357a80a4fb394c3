package io.bmi160.alarms.list;

import io.bmi160.kit.result.BootTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;

/** A wall time that can be corrected when the clock is set. Immutable. */
final class Moment {
    final Instant time;

    /** The {@link io.bmi160.kit.result.BootTime} by the clock that gave the time, unless that was a virtual one or of an earlier run. */
    private final OptionalLong bootMillis;

    Moment(Instant time, OptionalLong bootMillis) {
        this.time = time.truncatedTo(ChronoUnit.MILLIS);
        this.bootMillis = bootMillis;
    }

    /** Returns it by the clock as it stands, unless that would be an impossible time. */
    Moment redated(long nowBootMillis) {
        Instant corrected = time.plusMillis(nowBootMillis - bootMillis.orElse(nowBootMillis));
        return bootMillis.isPresent() && corrected.getEpochSecond() >= BootTime.EARLIEST_SECONDS
                ? new Moment(corrected, OptionalLong.of(nowBootMillis))
                : this;
    }
}
