package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Set;

/** What one sensor's configuration registers mean. Figures are from section 2.4 of the datasheet, in SI units. */
final class SensorSettings {
    private static final double MILLI_G = Sensor.GRAVITY_MPS2 / 1000;
    private static final int ACCEL_INTERNAL_TICKS = 16;
    private static final int GYRO_INTERNAL_TICKS = 4;

    // By rate code, from 5 (12.5 Hz) for the accelerometer and from 6 (25 Hz) for the gyroscope.
    private static final double[] ACCEL_CUTOFF_HZ = {5.06, 10.12, 20.25, 40.5, 80, 162, 324, 684};
    private static final double[] ACCEL_Z_CUTOFF_HZ = {5.06, 10.12, 20.25, 40.5, 80, 155, 262, 353};
    private static final double[] ACCEL_NOISE_MG = {0.5, 0.6, 0.9, 1.3, 1.8, 2.5, 3.6, 5.2};
    private static final double[] ACCEL_Z_NOISE_MG = {0.5, 0.6, 0.9, 1.3, 1.8, 2.5, 3.2, 3.7};
    private static final double[] GYRO_CUTOFF_HZ = {10.7, 20.8, 39.9, 74.6, 136.6, 254.6, 523.9, 890};
    private static final double GYRO_NOISE_DPS_PER_ROOT_HZ = 0.007;

    final int internalTicks;
    final int periodTicks;
    final int fifoPeriodTicks;
    final boolean fifoFiltered;
    final double range;
    final double[] cutoffHz = new double[3];
    final double[] noiseRms = new double[3];
    final double[] unfilteredNoiseRms = new double[3];

    /** Whether the rate and the filter go together. If not, there is no data. */
    boolean legal;

    /** How many internal samples make one output when undersampling; 0 when the low-pass filter is in use. */
    int averaged;

    /** Whether undersampling leaves the accelerometer time to sleep. */
    boolean allowsLowPower;

    private SensorSettings(int internalTicks, int rateCode, int downsamplingBits, double range) {
        this.internalTicks = internalTicks;
        this.range = range;
        periodTicks = 1 << (16 - rateCode);
        fifoFiltered = (downsamplingBits & 8) != 0;
        fifoPeriodTicks = (fifoFiltered ? periodTicks : internalTicks) << (downsamplingBits & 7);
    }

    static SensorSettings ofAccel(Registers registers, Set<Variant> quirks) {
        int code = registers.field(Reg.ACC_CONF, 3, 0);
        int bandwidth = registers.field(Reg.ACC_CONF, 6, 4);
        SensorSettings settings = new SensorSettings(
                ACCEL_INTERNAL_TICKS,
                code,
                registers.field(Reg.FIFO_DOWNS, 7, 4),
                accelRangeG(registers.get(Reg.ACC_RANGE)) * Sensor.GRAVITY_MPS2);
        fill(settings.unfilteredNoiseRms, ACCEL_NOISE_MG[7], ACCEL_Z_NOISE_MG[7], MILLI_G);
        if (registers.bit(Reg.ACC_CONF, 7)) {
            settings.undersample(code, bandwidth, quirks);
        } else if (code >= 5 && code <= 12 && bandwidth <= 2) {
            double share = bandwidthShare(bandwidth);
            settings.legal = true;
            fill(settings.cutoffHz, ACCEL_CUTOFF_HZ[code - 5], ACCEL_Z_CUTOFF_HZ[code - 5], share);
            fill(settings.noiseRms, ACCEL_NOISE_MG[code - 5], ACCEL_Z_NOISE_MG[code - 5], MILLI_G * Math.sqrt(share));
        }
        return settings;
    }

    static SensorSettings ofGyro(Registers registers) {
        int code = registers.field(Reg.GYR_CONF, 3, 0);
        int bandwidth = registers.field(Reg.GYR_CONF, 5, 4);
        SensorSettings settings = new SensorSettings(
                GYRO_INTERNAL_TICKS,
                code,
                registers.field(Reg.FIFO_DOWNS, 3, 0),
                Math.toRadians(2000.0 / (1 << Math.min(4, registers.get(Reg.GYR_RANGE)))));
        if (code >= 6 && code <= 13 && bandwidth <= 2) {
            double share = bandwidthShare(bandwidth);
            settings.legal = true;
            fill(settings.cutoffHz, 1, 1, GYRO_CUTOFF_HZ[code - 6] * share);
            fill(settings.noiseRms, 1, 1, gyroNoise(settings.periodTicks) * Math.sqrt(share));
            fill(settings.unfilteredNoiseRms, 1, 1, gyroNoise(GYRO_INTERNAL_TICKS));
        }
        return settings;
    }

    private void undersample(int code, int log2Averaged, Set<Variant> quirks) {
        if (code >= 1 && code <= 12) {
            int fitting = Math.min(log2Averaged, 12 - code);
            allowsLowPower = code <= 10 && code + log2Averaged <= 11;
            legal = allowsLowPower || !quirks.contains(Variant.LONG_AVERAGING_IS_ERROR);
            averaged = 1 << fitting;
            fill(noiseRms, ACCEL_NOISE_MG[7 - fitting], ACCEL_Z_NOISE_MG[7 - fitting], MILLI_G);
        }
    }

    private static int accelRangeG(int code) {
        switch (code) {
            case 0x05:
                return 4;
            case 0x08:
                return 8;
            case 0x0C:
                return 16;
            default:
                return 2;
        }
    }

    /** Codes 0, 1 and 2 are OSR4, OSR2 and normal. */
    private static double bandwidthShare(int code) {
        return (1 << code) / 4.0;
    }

    private static double gyroNoise(int periodTicks) {
        return Math.toRadians(GYRO_NOISE_DPS_PER_ROOT_HZ) * Math.sqrt(Oscillator.TICKS_PER_SECOND / periodTicks / 2);
    }

    private static void fill(double[] axes, double xy, double z, double factor) {
        axes[0] = xy * factor;
        axes[1] = xy * factor;
        axes[2] = z * factor;
    }
}
