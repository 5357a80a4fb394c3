package io.bmi160.simulator.chip;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SampleObserver;
import io.bmi160.simulator.SecondaryDevice;
import io.bmi160.simulator.mag.Bmm150;
import io.bmi160.simulator.mag.Iron;
import io.bmi160.simulator.mag.Placement;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What tells one specimen from another. The builder fills it in, and a chip copies from it what it needs. */
public final class ChipSpec {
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
    public Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
    public @Nullable SecondaryDevice secondaryDevice;
    public boolean magPlugged = true;
    public int magAddress = 0x10;
    public long magStartNanos = Bmm150.START_NANOS;
    public Placement magPlacement = Placement.ALIGNED;
    public Iron iron = Iron.NONE;
    public SampleObserver observer = (type, timeNanos, x, y, z, rateHz, range) -> {};
}
