package io.bmi160.testkit;

import io.bmi160.commissioning.ChipJobs;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.driver.Driver;

/** Reaches what the test kit keeps from applications. */
public final class Inside {
    private Inside() {}

    public static Driver driverOf(SimulatedSensor imu) {
        return imu.driver();
    }

    public static ChipJobs jobsOf(SimulatedSensor imu) {
        return new Commissioner(imu.driver()).jobs;
    }
}
