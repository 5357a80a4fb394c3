package io.bmi160.testkit;

import io.bmi160.driver.job.DrivenSensor;

/** Reaches what the test kit keeps from applications. */
public final class Inside {
    private Inside() {}

    public static DrivenSensor driverOf(SimulatedSensor imu) {
        return imu.driver();
    }
}
