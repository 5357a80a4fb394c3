package io.bmi160.driver.setup;

import io.bmi160.api.PowerMode;
import io.bmi160.driver.settings.StreamSettings;

/** The typical current that section 2.2 of the datasheet gives for the sensors' power modes. */
final class SupplyCurrent {

    /** By rate from 0.78125 Hz on, and by averaging from 1 on, each doubling. */
    private static final int[][] LOW_POWER_MICROAMPS = {
        {3, 3, 4, 4, 5, 6, 9, 14},
        {4, 4, 4, 5, 6, 9, 14, 25},
        {4, 5, 5, 7, 9, 15, 25, 46},
        {6, 6, 8, 10, 16, 26, 47, 90},
        {8, 10, 12, 18, 28, 49, 92},
        {14, 17, 22, 32, 54, 96},
        {25, 30, 41, 62, 104},
        {46, 57, 78, 121},
        {90, 111, 154},
        {172, 172}
    };

    private static final double SLOWEST_HZ = 0.78125;

    private SupplyCurrent() {}

    /** Looks the current up. The secondary interface has no figure. */
    static int microamps(PowerMode accel, PowerMode gyro, StreamSettings accelSettings) {
        boolean accelRuns = accel != PowerMode.SUSPEND;
        if (gyro != PowerMode.SUSPEND) {
            return gyro == PowerMode.NORMAL ? (accelRuns ? 925 : 850) : (accelRuns ? 580 : 500);
        }
        if (accel != PowerMode.LOW_POWER) {
            return accelRuns ? 180 : 3;
        }
        int rate = Math.getExponent(accelSettings.sensorRate.hz() / SLOWEST_HZ);
        return LOW_POWER_MICROAMPS[rate][Integer.numberOfTrailingZeros(accelSettings.averaging)];
    }
}
