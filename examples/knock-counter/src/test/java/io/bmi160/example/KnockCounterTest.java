package io.bmi160.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.bmi160.simulator.Motion;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** The real driver on the simulated chip, in virtual time. */
class KnockCounterTest {
    private static final int RATE_HZ = 400;

    private final KnockCounter counter = new KnockCounter(Collections.singletonMap("threshold.mps2", "15"));

    @Test
    void countsBothPeaksOfEachHardSwing() {
        try (SimulatedSensor imu = sensorThatFeels(Motion.machine(1, 20))) { // 1 Hz, 20 m/s² peak
            imu.run(Duration.ofSeconds(5));
        }
        assertEquals(10, counter.knocks());
        assertEquals(0, counter.lostSamples());
    }

    @Test
    void ignoresGentleSwings() {
        try (SimulatedSensor imu = sensorThatFeels(Motion.machine(1, 13))) {
            imu.run(Duration.ofSeconds(5));
        }
        assertEquals(0, counter.knocks());
    }

    @Test
    void knowsWhatItMissedWhileTheCableWasOut() {
        try (SimulatedSensor imu = sensorThatFeels(Motion.still())) {
            imu.run(Duration.ofSeconds(1));
            imu.faults().disconnect();
            imu.run(Duration.ofSeconds(10));
            imu.faults().reconnect();
            imu.run(Duration.ofSeconds(2));
        }
        // The outage, and up to a second for the driver to come back.
        assertEquals(10.5 * RATE_HZ, counter.lostSamples(), 0.5 * RATE_HZ);
    }

    private SimulatedSensor sensorThatFeels(Motion motion) {
        return new SimulatedSensor(motion)
                .set("accel.rate.hz", RATE_HZ)
                .set("accel.range.g", 4)
                .listen(counter);
    }
}
