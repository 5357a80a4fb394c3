package io.bmi160.driver.calibration;

import io.bmi160.api.Samples;
import io.bmi160.api.Vector3;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.support.config.Value;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.CRC32;

/** The offsets and the level at one time. Immutable. */
public final class Calibration extends Value {
    /** Those on the host. Without them the chip has those of its NVM. */
    public final Optional<OffsetCounts> storedOffsets;
    /** Those that the chip got at its last start, from either place. */
    public final OffsetCounts chipOffsets;

    /**
     * What the accelerometer read in the attitude that counts as level, in mg, along the chip's axes and without offsets. So it
     * stays level whatever mounting and offsets come later.
     */
    public final Optional<Vector3> level;

    /** Combines them. */
    public Calibration(Optional<OffsetCounts> storedOffsets, OffsetCounts chipOffsets, Optional<Vector3> level) {
        this.storedOffsets = storedOffsets;
        this.chipOffsets = chipOffsets;
        this.level = level;
    }

    /** Returns a configured mounting with the level in it. */
    public Mount applyTo(Mount configured) {
        return level.map(stored -> configured.levelled(chipOffsets.addedTo(stored)))
                .orElse(configured);
    }

    /** Returns the tilt that the level takes out under a configured mounting. */
    public OptionalDouble tiltRadians(Mount configured) {
        return level.isPresent()
                ? OptionalDouble.of(configured.tiltRadians(chipOffsets.addedTo(level.get())))
                : OptionalDouble.empty();
    }

    /** Returns {@link Samples#calibrationId} under a configured mounting. A hash code would not tell all signs apart. */
    public long id(Mount configured) {
        CRC32 id = new CRC32();
        id.update(applyTo(configured).toString().getBytes(StandardCharsets.UTF_8));
        id.update(chipOffsets.registers());
        return id.getValue();
    }

    @Override
    protected List<Object> parts() {
        return Arrays.asList(storedOffsets, chipOffsets, level);
    }
}
