package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A recording as a motion, whose seconds count from the first row. */
public final class Replay implements Motion {
    private static final Logger LOG = LoggerFactory.getLogger(Replay.class);
    private static final double ACCEL_SAMPLING_HZ = 1600;
    private static final double GYRO_SAMPLING_HZ = 6400;
    private static final double FASTEST_GYRO_RATE_HZ = 3200;

    /** The chip's filter takes up to half off a tone just below half the rate, and under 1 % off one at a quarter of that. */
    private static final int FLAT_RATE_FACTOR = 4;

    /** Beyond any magnetometer's range, which is the one way in which it can say that it has no value. */
    private static final double INVALID_MICROTESLA = 1e6;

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
        if (survey.lostRows() > 0) {
            LOG.warn(
                    "{} has lost {} rows. The samples there count as lost, with the cause FIFO_OVERFLOW.",
                    file,
                    survey.lostRows());
        }
        accelRows = new RowWindow(survey, StreamType.ACCEL);
        gyroRows = new RowWindow(survey, StreamType.GYRO);
        magRows = new RowWindow(survey, StreamType.MAG);
        accel = new Interpolator(accelRows, ACCEL_SAMPLING_HZ);
        gyro = new Interpolator(gyroRows, GYRO_SAMPLING_HZ);
        mag = new Interpolator(magRows, Double.POSITIVE_INFINITY); // A magnetometer has no filter against aliasing.
    }

    @Override
    public synchronized void acceleration(double seconds, double[] mps2) {
        if (lacks(StreamType.ACCEL)) {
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
        if (lacks(StreamType.MAG)) {
            Arrays.fill(microtesla, INVALID_MICROTESLA);
        } else {
            mag.valueAt(seconds, microtesla);
        }
    }

    /** Returns the mean rate of a stream's rows, or 0 if they tell none. */
    public double rateHz(StreamType type) {
        return survey.of(type).timing.rateHz();
    }

    /** Returns why the accelerometer or the gyroscope must not be streamed at a rate, with the cure. */
    public Optional<String> objection(StreamType type, double chipRateHz) {
        boolean isAccel = type == StreamType.ACCEL;
        if (isAccel && lacks(type)) {
            return Optional.of(survey.file + " has no acceleration, which attitude, vibration, shocks, events and steps"
                    + " all need. To replay only its other streams, set accel.rate.hz to 0.");
        }
        double neededHz = survey.of(type).content.neededRateHz();
        double fastestHz = isAccel ? ACCEL_SAMPLING_HZ : FASTEST_GYRO_RATE_HZ;
        if (chipRateHz < Math.min(neededHz, fastestHz)) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s has motion above %s Hz, which a rate of %s Hz would turn into false frequencies."
                            + " Set %s.rate.hz to %s.",
                    survey.file,
                    plain(chipRateHz / 2),
                    plain(chipRateHz),
                    isAccel ? "accel" : "gyro",
                    plain(Math.min(FLAT_RATE_FACTOR * neededHz, fastestHz))));
        }
        double mostRowsHz = Interpolator.LARGEST_STRETCH * fastestHz;
        return neededHz > fastestHz && rateHz(type) > 1.05 * mostRowsHz
                ? Optional.of(survey.file + " is too fast to be filtered. Resample it to " + plain(mostRowsHz)
                        + " Hz or less.")
                : Optional.empty();
    }

    /** Returns whether no row has a stream. */
    public boolean lacks(StreamType type) {
        return survey.rows(type) == 0;
    }

    /** Returns whether rows of a stream are missing anywhere between two times. */
    boolean hasHole(StreamType type, double fromSeconds, double toSeconds) {
        return survey.of(type).timing.holes.overlap(fromSeconds, toSeconds);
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

    private static String plain(double hz) {
        return BigDecimal.valueOf(hz).stripTrailingZeros().toPlainString();
    }

    /** Returns rows that could not be read, or any if all could. */
    private RowWindow failedRows() {
        return accelRows.failure() != null ? accelRows : gyroRows.failure() != null ? gyroRows : magRows;
    }
}
