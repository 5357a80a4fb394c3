package io.bmi160.alarms.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OutageTest extends OnBench {
    @Test
    void aGlitchAndSelfTestsAreNoAlarm() throws Exception {
        bench.imu.faults().disconnect();
        bench.pass(1);
        bench.imu.faults().reconnect();
        bench.pass(4);
        for (int i = 0; i < 3; i++) {
            bench.imu.commissioning().selfTest();
            bench.manager.check();
            bench.pass(1);
        }

        assertThat(bench.changes).isEmpty();
    }

    @Test
    void anOutageStandsThroughARestartAndEndsWhenTheSensorIsBack() throws IOException {
        bench.imu.faults().disconnect();
        bench.pass(5);
        assertThat(bench.only().message()).contains("imu0", "RECOVERING");
        bench.acknowledge();
        bench.restart();
        bench.pass(15);
        assertThat(bench.listed()).containsExactly("sensor ALARM active acknowledged");

        bench.imu.faults().reconnect();
        bench.pass(10);
        assertThat(bench.listed()).isEmpty();
    }

    @Test
    void anOutageBetweenTwoChecksIsNotMissed() {
        bench.imu.faults().disconnect();
        bench.passUnchecked(4000);
        bench.imu.faults().reconnect();
        bench.passUnchecked(10_000);
        bench.pass(1);

        assertThat(bench.listed()).containsExactly("sensor ALARM over new");
    }

    @Test
    void shortOutagesWithNoRestBetweenThemAreOneAlarm() {
        for (int i = 0; i < 8; i++) {
            bench.imu.faults().disconnect();
            bench.pass(1);
            bench.imu.faults().reconnect();
            bench.pass(1);
        }

        assertThat(bench.changes).containsExactly("RAISED sensor");
    }

    @Test
    void aDeadAccelerometerBesideAWorkingGyroscopeIsAnOutage() {
        bench.imu.set("gyro.rate.hz", 100);
        bench.pass(1);
        bench.imu.faults().breakSensor(StreamType.ACCEL);
        bench.imu.faults().freeze(StreamType.ACCEL);
        bench.pass(30);

        assertThat(bench.listed()).containsExactly("sensor ALARM active new");
    }

    @Test
    void streamsThatAreTurnedOffAreNoAlarm() {
        bench.imu.set("accel.rate.hz", 0);
        bench.pass(20);

        assertThat(bench.changes).isEmpty();
    }

    @Test
    void aDriverWhoseBundleStaysAwayIsAnOutage() {
        bench.hasSensor = false;
        bench.isStarting = true;
        bench.pass(59);
        assertThat(bench.listed()).isEmpty();
        bench.pass(3);
        assertThat(bench.listed()).containsExactly("sensor ALARM active new");
    }
}
