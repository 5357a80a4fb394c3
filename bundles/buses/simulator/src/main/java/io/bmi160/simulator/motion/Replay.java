package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A recording as a motion, whose seconds count from the first row. A sensor that it lacks lies still. */
public final class Replay implements Motion {
    private static final Logger LOG = LoggerFactory.getLogger(Replay.class);
    private static final double ACCEL_SAMPLING_HZ = 1600;
    private static final double GYRO_SAMPLING_HZ = 6400;

    private final Survey survey;
    private final Motion still = Motion.still();
    private final RowWindow accelRows;
    private final RowWindow gyroRows;
    private final RowWindow magRows;
    private final Interpolator accel;
    private final Interpolator gyro;
    private final Interpolator mag;

    /** Reads the whole file once, and keeps none of it. */
    public Replay(Path file) throws IOException {
        survey = new Survey(file);
        if (survey.lostRows > 0) {
            LOG.warn(
                    "{} has lost {} rows. The replay makes up the motion there, and no result is marked for it."
                            + " Split the file at its gaps.",
                    file,
                    survey.lostRows);
        }
        accelRows = new RowWindow(survey, StreamType.ACCEL);
        gyroRows = new RowWindow(survey, StreamType.GYRO);
        accel = new Interpolator(accelRows, 1 / (survey.meanIntervalSeconds(StreamType.ACCEL) * ACCEL_SAMPLING_HZ));
        gyro = new Interpolator(gyroRows, 1 / (survey.meanIntervalSeconds(StreamType.GYRO) * GYRO_SAMPLING_HZ));
        magRows = new RowWindow(survey, StreamType.MAG);
        mag = new Interpolator(magRows, 1); // A magnetometer has no filter against aliasing.
    }

    @Override
    public synchronized void acceleration(double seconds, double[] mps2) {
        if (survey.accelRows == 0) {
            still.acceleration(seconds, mps2);
        } else {
            accel.valueAt(seconds, mps2);
        }
    }

    @Override
    public synchronized void angularRate(double seconds, double[] radps) {
        gyro.valueAt(seconds, radps);
    }

    @Override
    public synchronized void magneticField(double seconds, double[] microtesla) {
        if (survey.magRows == 0) {
            still.magneticField(seconds, microtesla);
        } else {
            mag.valueAt(seconds, microtesla);
        }
    }

    boolean lacks(StreamType type) {
        return survey.rows(type) == 0;
    }

    /** Returns the first row's time on the recording's own axis. */
    long firstNanos() {
        return survey.firstNanos;
    }

    /** Returns the time from the first row to the last, or to the last one that could be read. */
    synchronized long durationNanos() {
        RowWindow failed = failedRows();
        return failed.failure() == null ? survey.lastNanos - survey.firstNanos : (long) (failed.lastSeconds() * 1e9);
    }

    synchronized Optional<String> failure() {
        return Optional.ofNullable(failedRows().failure());
    }

    /** Closes the file. It is opened again if the motion is used again. */
    synchronized void release() {
        accel.rewind();
        gyro.rewind();
        mag.rewind();
    }

    /** Returns rows that could not be read, or any if all could. */
    private RowWindow failedRows() {
        return accelRows.failure() != null ? accelRows : gyroRows.failure() != null ? gyroRows : magRows;
    }
}
