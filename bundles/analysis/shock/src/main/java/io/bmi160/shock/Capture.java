package io.bmi160.shock;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** What is known of one capture. The figures are those of its strongest pulse. Immutable. */
@ProviderType
public interface Capture {
    /** Returns the time of the first trigger, on the axis of the file's {@code time_s}. */
    Instant wallTime();

    /** Returns the first trigger: {@code threshold}, {@code command} or an event's type. */
    String trigger();

    /** Returns the recording, unless there is a {@link #problem()}. The quota may have removed it since. */
    Optional<Path> file();

    /** Returns why it was not stored. */
    Optional<String> problem();

    /** Returns how far the samples reach back from the first trigger. */
    double beforeSeconds();

    /** Returns how far they go on after it. */
    double afterSeconds();

    /** Returns the largest magnitude of the acceleration, gravity included. */
    double peakMps2();

    /** Returns how long after the first trigger that was; negative if before it. */
    double peakOffsetSeconds();

    /** Returns how long the pulse was above a tenth of its height; nothing if there is no pulse of half a g. */
    OptionalDouble durationSeconds();

    /** Returns the magnitude of the change of velocity during the pulse; nothing if there is none. */
    OptionalDouble deltaVMps();

    /** Returns whether the accelerometer reached the end of its range, so that peak and change of velocity are lower bounds. */
    boolean isClipped();

    /** Returns how many samples are missing, of the stream that lost most. */
    long lost();

    /** Returns why it ends before its time. */
    Optional<Cut> cutShort();

    /** Returns whether it is clipped, has gaps or is cut short, or its pulse lies at its edge or has under five samples. */
    boolean isDoubtful();
}
