package io.bmi160.commissioning.measure;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.driver.calibration.OffsetCounts;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The six things that have an offset, in the order of their registers. Values are in mg and °/s. */
public enum Channel {
    ACCEL_X(true, 0),
    ACCEL_Y(true, 1),
    ACCEL_Z(true, 2),
    GYRO_X(false, 0),
    GYRO_Y(false, 1),
    GYRO_Z(false, 2);

    public final boolean isAccel;
    public final int axis;

    /** The offset register's step. */
    public final double step;

    /** The register holds from minus this to one less than it. */
    final int countLimit;

    public final double siPerUnit;

    Channel(boolean isAccel, int axis) {
        this.isAccel = isAccel;
        this.axis = axis;
        step = OffsetCounts.step(ordinal());
        countLimit = OffsetCounts.limit(ordinal());
        siPerUnit = isAccel ? 9.80665e-3 : Math.PI / 180;
    }

    /** Returns the nearest offsets that the chip can hold, or throws if one is beyond its register. */
    public static OffsetCounts counts(ToDoubleFunction<Channel> offsets) throws CommissioningException {
        int[] counts = new int[values().length];
        for (Channel channel : values()) {
            counts[channel.ordinal()] = channel.countOf(offsets.applyAsDouble(channel));
        }
        return new OffsetCounts(counts);
    }

    /** Returns offsets as the API has them. */
    public static Offsets inSi(OffsetCounts counts) {
        return inSi(channel -> channel.of(counts));
    }

    static Offsets inSi(ToDoubleFunction<Channel> values) {
        double[] si = Arrays.stream(values())
                .mapToDouble(channel -> values.applyAsDouble(channel) * channel.siPerUnit)
                .toArray();
        return new Offsets(new Vector3(si[0], si[1], si[2]), new Vector3(si[3], si[4], si[5]));
    }

    /** Returns this one of the API's offsets. */
    public double of(Offsets offsets) {
        Vector3 si = isAccel ? offsets.accelMps2() : offsets.gyroRadps();
        return new double[] {si.x(), si.y(), si.z()}[axis] / siPerUnit;
    }

    double of(OffsetCounts counts) {
        return counts.get(ordinal());
    }

    /** Returns the nearest count, or throws if the register cannot hold it. */
    public int countOf(double offset) throws CommissioningException {
        double count = Math.rint(offset / step);
        if (!(count >= -countLimit && count < countLimit)) {
            throw new CommissioningException("An offset of " + format(offset) + " for " + this
                    + " is beyond the chip's range of " + format(-countLimit * step) + " to "
                    + format((countLimit - 1) * step) + ".");
        }
        return (int) count;
    }

    /** Writes a value with its unit. */
    public String format(double value) {
        return Units.text(value, isAccel ? 1 : 3) + (isAccel ? " mg" : " deg/s");
    }

    @Override
    public String toString() {
        return (isAccel ? "the accelerometer's " : "the gyroscope's ") + Series.AXES.charAt(axis);
    }
}
