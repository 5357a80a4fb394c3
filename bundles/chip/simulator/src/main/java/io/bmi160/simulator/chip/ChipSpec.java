package io.bmi160.simulator.chip;

import io.bmi160.api.Bmi160;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.mag.Bmm150;
import io.bmi160.simulator.mag.Device;
import io.bmi160.simulator.mag.Iron;
import io.bmi160.simulator.mag.Placement;
import io.bmi160.simulator.register.Variant;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What tells one specimen from another. The builder fills it in, and a chip copies from it what it needs. */
public final class ChipSpec {
    /** Takes each sample as it goes into the FIFO. */
    public interface SampleSink {
        void made(StreamType type, long timeNanos, double x, double y, double z, double rateHz, double range);
    }

    /** Takes the tags of the frame whose samples come next. */
    public interface TagSink {
        void tagged(long timeNanos, boolean int1, boolean int2);
    }

    public String sensor = Bmi160.DEFAULT_SENSOR;
    public int chipId = 0xD1;
    public DoubleUnaryOperator driftPpm = seconds -> 0;
    public double gyroOffDriftPpm;
    public long softResetNanos = Chip.RESET_NANOS;
    public boolean noise = true;
    public double noiseFactor = 1;
    public @Nullable Vector3 accelBiasMps2;
    public @Nullable Vector3 gyroBiasRadps;
    public byte[] nvm = Nvm.factoryContents();
    public long seed = 1;
    public Set<Variant> quirks = EnumSet.noneOf(Variant.class);
    public @Nullable Device secondaryDevice;
    public boolean magPlugged = true;
    public int magAddress = 0x10;
    public long magStartNanos = Bmm150.START_NANOS;
    public Placement magPlacement = Placement.ALIGNED;
    public Iron iron = Iron.NONE;
    public TagSink tagObserver = (timeNanos, int1, int2) -> {};
    public SampleSink observer = (type, timeNanos, x, y, z, rateHz, range) -> {};
}
