package io.bmi160.vibration;

import java.time.Instant;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The levels of one window of samples. Check {@link #flaw()} before trusting them. Immutable. */
@ProviderType
public interface VibrationWindow {
    /** Returns the time of the last sample, on the samples' clock. */
    long timeNanos();

    /** Returns the same time on the wall clock. */
    Instant wallTime();

    /** Returns the length, without any lost samples. */
    double durationSeconds();

    /** Returns the measured sample rate, on which all frequencies rest. */
    double rateHz();

    /** Returns the lower edge of the band for velocity and dominant frequency. */
    double bandLowHz();

    /** Returns its upper edge. */
    double bandHighHz();

    /** Returns the distance between two lines of a spectrum. */
    double spectrumStepHz();

    /** Returns how many samples are missing within the window or just before it. */
    long lost();

    /** Returns whether a sample was at the end of the range. */
    boolean isClipped();

    /** Returns whether an axis stood at one value, which a live sensor's noise does not allow. */
    boolean isFrozen();

    /** Returns the cause and the cure, if samples are lost, clipped or frozen, or the filter or the axes have just changed. */
    Optional<String> flaw();

    /** Returns the levels along x. */
    AxisLevels x();

    /** Returns the levels along y. */
    AxisLevels y();

    /** Returns the levels along z. */
    AxisLevels z();
}
