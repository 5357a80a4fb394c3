package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import java.util.Optional;

/** What the filter must know about a sensor beyond its samples, as of one batch. Immutable. */
final class Setup {
    final long inertialCalibrationId;
    final long magCalibrationId;
    final boolean isLevelled;
    /** A recording that is read directly has passed no filter of ours. */
    final boolean hasChip;
    /** A field that a replay lacks overflows, and must not count as disturbed. */
    final boolean lacksField;

    final boolean lacksGravity;

    private final double magRateHz;

    Setup(SampleBatch batch, Optional<SensorStatus> status) {
        inertialCalibrationId = batch.accel().calibrationId();
        magCalibrationId = batch.mag().calibrationId();
        magRateHz = batch.mag().nominalRateHz();
        isLevelled = status.filter(found -> found.levelRadians().isPresent()).isPresent();
        hasChip = status.map(found -> found.chip().isPresent()).orElse(true);
        lacksField = status.filter(found -> found.stream(StreamType.MAG).isMissingInSource())
                .isPresent();
        lacksGravity = status.filter(SensorStatus::lacksGravity).isPresent();
    }

    /** After a gap, another bus or recording may be behind the sensor. */
    boolean holdsFor(SampleBatch batch) {
        return batch.accel().calibrationId() == inertialCalibrationId
                && batch.mag().calibrationId() == magCalibrationId
                && batch.mag().nominalRateHz() == magRateHz
                && batch.accel().gap().lost() == 0;
    }
}
