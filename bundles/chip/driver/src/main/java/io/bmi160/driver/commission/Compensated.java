package io.bmi160.driver.commission;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a {@link Compensation} has found. */
final class Compensated implements CalibrationResult {
    final OffsetCounts counts;

    private final @Nullable Face up;
    private final Vector3 accelResidual;
    private final Vector3 gyroResidual;

    /** The residuals are in mg and °/s. */
    Compensated(@Nullable Face up, OffsetCounts counts, ToDoubleFunction<Channel> residuals) {
        this.up = up;
        this.counts = counts;
        double[] si = Arrays.stream(Channel.values())
                .mapToDouble(channel -> residuals.applyAsDouble(channel) * channel.siPerUnit)
                .toArray();
        accelResidual = new Vector3(si[0], si[1], si[2]);
        gyroResidual = new Vector3(si[3], si[4], si[5]);
    }

    @Override
    public Optional<Face> up() {
        return Optional.ofNullable(up);
    }

    @Override
    public Offsets offsets() {
        return counts.inSi();
    }

    @Override
    public Optional<Vector3> accelResidualMps2() {
        return up().map(face -> accelResidual);
    }

    @Override
    public Vector3 gyroResidualRadps() {
        return gyroResidual;
    }
}
