package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.recording.Columns;
import io.bmi160.recording.timing.StreamRows;
import io.bmi160.recording.timing.Survey;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A recording as a smooth signal, whose seconds count from the first row. */
public final class Replay {
    private static final Logger LOG = LoggerFactory.getLogger(Replay.class);
    private static final double ACCEL_SAMPLING_HZ = 1600;
    private static final double GYRO_SAMPLING_HZ = 6400;
    private static final double FASTEST_GYRO_RATE_HZ = 3200;

    /** The chip's filter takes up to half off a tone just below half the rate, and under 1 % off one at a quarter of that. */
    private static final int FLAT_RATE_FACTOR = 4;

    private final Survey survey;
    private final Interpolator accel;
    private final Interpolator gyro;
    private final Interpolator mag;

    /** Reads the whole file once, and keeps none of it. */
    public Replay(Path file, Columns columns) throws IOException {
        survey = new Survey(file, columns, true);
        if (survey.lostRows() > 0) {
            LOG.warn(
                    "{} has lost {} rows. The samples there count as lost, with the cause FIFO_OVERFLOW.",
                    file,
                    survey.lostRows());
        }
        accel = new Interpolator(new StreamRows(survey, StreamType.ACCEL), ACCEL_SAMPLING_HZ);
        gyro = new Interpolator(new StreamRows(survey, StreamType.GYRO), GYRO_SAMPLING_HZ);
        // A magnetometer has no filter against aliasing.
        mag = new Interpolator(new StreamRows(survey, StreamType.MAG), Double.POSITIVE_INFINITY);
    }

    /** Gives a stream's value, and returns whether the recording has that stream. Without it the value is 0. */
    public synchronized boolean valueAt(StreamType type, double seconds, double[] xyz) {
        (type == StreamType.ACCEL ? accel : type == StreamType.GYRO ? gyro : mag).valueAt(seconds, xyz);
        return !lacks(type);
    }

    /** Returns the mean rate of a stream's rows, or 0 if they tell none. */
    public double rateHz(StreamType type) {
        return survey.of(type).rateHz();
    }

    /** Returns why the accelerometer or the gyroscope must not be streamed at a rate, with the cure. */
    public Optional<String> objection(StreamType type, double chipRateHz) {
        boolean isAccel = type == StreamType.ACCEL;
        if (isAccel && lacks(type)) {
            return Optional.of(survey.file + " has no acceleration, which the analyses and the engines"
                    + " need. To replay only its other streams, set accel.rate.hz to 0.");
        }
        double neededHz = survey.of(type).neededRateHz();
        double fastestHz = isAccel ? ACCEL_SAMPLING_HZ : FASTEST_GYRO_RATE_HZ;
        if (chipRateHz < Math.min(neededHz, fastestHz)) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s has motion above %s Hz, which a rate of %s Hz would turn into false frequencies."
                            + " Set %s.rate.hz to %s.",
                    survey.file,
                    ConfigValues.format(chipRateHz / 2),
                    ConfigValues.format(chipRateHz),
                    isAccel ? "accel" : "gyro",
                    ConfigValues.format(Math.min(FLAT_RATE_FACTOR * neededHz, fastestHz))));
        }
        double mostRowsHz = Interpolator.LARGEST_STRETCH * fastestHz;
        return neededHz > fastestHz && rateHz(type) > 1.05 * mostRowsHz
                ? Optional.of(survey.file + " is too fast to be filtered. Resample it to "
                        + ConfigValues.format(mostRowsHz) + " Hz or less.")
                : Optional.empty();
    }

    /** Returns whether no row has a stream. */
    public boolean lacks(StreamType type) {
        return survey.of(type).rows() == 0;
    }

    /** Returns whether its acceleration is without gravity. */
    public boolean lacksGravity() {
        return survey.lacksGravity();
    }

    /** Returns whether rows of a stream are missing anywhere between two times. */
    boolean hasHole(StreamType type, double fromSeconds, double toSeconds) {
        return survey.of(type).holes().overlap(fromSeconds, toSeconds);
    }

    /** Returns the first row's time on the recording's own axis. */
    long firstNanos() {
        return survey.firstNanos;
    }

    /** Returns the time from the first row to the last, or to the last one that could be read. */
    synchronized long durationNanos() {
        return failedRows().map(StreamRows::lastNanos).orElse(survey.durationNanos);
    }

    synchronized Optional<String> failure() {
        return failedRows().flatMap(StreamRows::failure);
    }

    /** Closes the file. It is opened again if the motion is used again. */
    synchronized void release() {
        accel.rewind();
        gyro.rewind();
        mag.rewind();
    }

    private Optional<StreamRows> failedRows() {
        return Stream.of(accel.rows, gyro.rows, mag.rows)
                .filter(rows -> rows.failure().isPresent())
                .findFirst();
    }
}
