package io.bmi160.mag.command;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.calibration.Calibrator;
import io.bmi160.mag.calibration.Correction;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a calibrator from the sensor's batches. It undoes the calibration in force, which therefore stays in force for
 * everyone else until there is a better one.
 */
final class SampleCollector implements SampleHandler {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int BAR_WIDTH = 20;

    final Calibrator calibrator = new Calibrator();
    private final MagPart part;
    private final Invocation invocation;

    private @Nullable Correction correction;
    private long calibrationId;
    private boolean hasBegun;
    private long lastReadingNanos;

    /** Only an exception ends a stream before its time. */
    static final class Complete extends IOException {
        private static final long serialVersionUID = 1L;
    }

    SampleCollector(MagPart part, Invocation invocation) {
        this.part = part;
        this.invocation = invocation;
    }

    @Override
    public void onSamples(SampleBatch batch, long untilNanos) throws IOException {
        lastReadingNanos = hasBegun ? lastReadingNanos : batch.readNanos();
        hasBegun = true;
        Samples mag = batch.mag();
        for (int i = 0; i < mag.size() && mag.timeNanos(i) < untilNanos; i++) {
            double[] microtesla = {mag.x(i), mag.y(i), mag.z(i)};
            if (mag.isClipped(i)) {
                calibrator.addOverflow();
            } else if (!Double.isNaN(microtesla[0] + microtesla[1] + microtesla[2])) {
                steadyCorrection(mag).undo(microtesla);
                calibrator.add(microtesla);
                lastReadingNanos = batch.readNanos();
            }
        }
        invocation.progress(progress());
        if (calibrator.isComplete()) {
            throw new Complete();
        }
        if (batch.readNanos() - lastReadingNanos > PATIENCE_NANOS) {
            throw silence();
        }
    }

    /** Returns the model that made the readings, or throws why there were none. */
    String model() throws IOException {
        Optional<Correction> known =
                correction != null || calibrator.isComplete() ? part.correction() : Optional.empty();
        return known.orElseThrow(this::silence).model;
    }

    private Correction steadyCorrection(Samples mag) throws IOException {
        if (correction == null) {
            correction = part.correction().orElseThrow(this::silence);
            calibrationId = mag.calibrationId();
        } else if (mag.calibrationId() != calibrationId) {
            throw new IOException(
                    "The magnetometer's model, axes, mounting or calibration changed meanwhile. Try again.");
        }
        return correction;
    }

    private IOException silence() {
        return new IOException(part.problem().orElse("The magnetometer gives no samples. 'status' shows why."));
    }

    private String progress() {
        int percent = calibrator.coveragePercent();
        StringBuilder bar = new StringBuilder();
        for (int i = 0; i < BAR_WIDTH; i++) {
            bar.append(100 * i < percent * BAR_WIDTH ? '#' : '.');
        }
        return "Turn the device every way. [" + bar + "] " + percent + " % of the sphere covered";
    }
}
