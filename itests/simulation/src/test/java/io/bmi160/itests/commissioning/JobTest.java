package io.bmi160.itests.commissioning;

import static io.bmi160.testkit.Inside.jobsOf;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobTest {
    private Gap gap = Gap.NONE;
    private final SimulatedSensor imu = new SimulatedSensor()
            .listen(batch -> gap = gap.plus(batch.accel().gap()))
            .run(ofSeconds(1));

    @AfterEach
    void close() {
        imu.close();
    }

    @Test
    void aLookSeesTheRunningChipAndCostsNoSample() throws Exception {
        assertThat(jobsOf(imu).inspect(JobTest::pmuStatus)).isEqualTo(0x14);
        imu.run(ofSeconds(1));
        assertThat(gap).isEqualTo(Gap.NONE);
    }

    @Test
    void aTakeOverGetsAResetChipAndIsAPauseButNoFault() throws Exception {
        int pmuStatus = jobsOf(imu).runExclusively(bus -> {
            bus.clock.parkUntil(bus.nanoTime() + ofSeconds(1).toNanos());
            return pmuStatus(bus);
        });

        assertThat(pmuStatus).isZero();
        assertThat(imu.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(imu.status().faults()).isZero();
        assertThat(gap.causes()).containsExactly(LossCause.PAUSE);
        assertThat(gap.lost()).isBetween(113L, 118L);
    }

    @Test
    void aRefusalIsNoFault() {
        assertThatThrownBy(() -> jobsOf(imu).runExclusively(bus -> {
                    throw new CommissioningException("It moved.");
                }))
                .hasMessage("It moved.");
        assertThat(imu.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(imu.status().faults()).isZero();
    }

    @Test
    void aFailedJobIsAFaultFromWhichTheSensorReturns() {
        assertThatThrownBy(() -> jobsOf(imu).runExclusively(bus -> {
                    throw new IOException("The wire broke.");
                }))
                .isInstanceOf(CommissioningException.class)
                .hasMessage("The wire broke.");
        assertThat(imu.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(imu.status().faults()).isOne();
        assertThat(gap.causes()).containsExactly(LossCause.OUTAGE);
    }

    @Test
    void aJobForASensorThatIsDownFailsWithItsProblemAndNeverRunsLater() {
        AtomicBoolean ran = new AtomicBoolean();
        imu.faults().disconnect();
        imu.run(ofSeconds(1));

        assertThatThrownBy(() -> jobsOf(imu).runExclusively(bus -> ran.getAndSet(true)))
                .hasMessageContaining("imu0 is not running")
                .hasMessageContaining(imu.status().problem().orElseThrow());

        imu.faults().reconnect();
        assertThat(imu.run(ofSeconds(2)).status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(ran).isFalse();
    }

    @Test
    void aStoppedDriverRefusesAtOnce() {
        imu.close();
        assertThatThrownBy(() -> jobsOf(imu).inspect(JobTest::pmuStatus)).hasMessageContaining("has stopped");
    }

    @Test
    void theSamplesInTheFifoAreDeliveredBeforeATakeOver() throws Exception {
        imu.set("latency.ms", 300).run(Duration.ofMillis(250));

        jobsOf(imu).runExclusively(bus -> true);

        // The gyroscope needs 80 ms to start again, and 50 ms to settle.
        assertThat(gap.lost()).isBetween(13L, 17L);
    }

    @Test
    void aLookThatFailsIsAFaultButNoReset() {
        assertThatThrownBy(() -> jobsOf(imu).inspect(bus -> {
                    throw new IOException("The wire broke.");
                }))
                .hasMessage("The wire broke.");

        assertThat(imu.run(ofSeconds(1)).status().lastFault()).contains("The wire broke.");
        assertThat(gap).isEqualTo(Gap.NONE);
    }

    private static int pmuStatus(RegisterBus bus) throws IOException {
        byte[] value = new byte[1];
        bus.read(0x03, value, 1);
        return value[0];
    }
}
