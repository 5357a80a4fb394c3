package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.SampleHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(30)
class StreamTest implements SampleHandler {
    private final Bench bench = new Bench();
    private final FakeSensor sensor = bench.addSensor("imu0");
    private final List<Double> heard = new ArrayList<>();
    private int ends;
    private boolean complete;

    @BeforeEach
    void addCommand() {
        bench.addCommand(
                CommandSpec.of("count", "Count").withSeconds(), call -> complete = call.stream(call.seconds(), this));
    }

    @Override
    public void onSamples(SampleBatch batch, long untilNanos) {
        for (int i = 0; i < batch.accel().size() && batch.accel().timeNanos(i) < untilNanos; i++) {
            heard.add(batch.accel().x(i));
        }
    }

    @Override
    public void onEnd() {
        ends++;
    }

    @ParameterizedTest
    @CsvSource({"1, 100", "0.25, 25", "0.001, 1"})
    void secondsCountSampleTimeFromTheVeryFirstSample(String seconds, int samples) {
        assertThat(bench.run("count", "--seconds", seconds)).isZero();
        assertThat(heard).hasSize(samples).startsWith(0.0);
        assertThat(ends).isEqualTo(1);
        assertThat(complete).isTrue();
        assertThat(bench.listeners).isEmpty();
    }

    @Test
    void aReplayEndsTheStreamWithItsLastInstant() {
        sensor.endNanos = OptionalLong.of(124 * FakeSensor.PERIOD_NANOS);
        assertThat(bench.run("count")).isZero();
        assertThat(heard).hasSize(125);
    }

    @Test
    void aBrokenRecordingFailsOnlyTheStreamThatReachesTheBreak() {
        sensor.endNanos = OptionalLong.of(200 * FakeSensor.PERIOD_NANOS);
        sensor.failure = "in.csv, line 202: not a number.";
        assertThat(bench.run("count", "--seconds", "1")).isZero();
        assertThat(bench.run("count")).isEqualTo(1);
        assertThat(bench.err).contains("in.csv, line 202");
    }

    @Test
    void aRecordingThatCannotStartFails() {
        sensor.startFailure = "in.csv, line 1: no time column.";
        assertThat(bench.run("count")).isEqualTo(1);
        assertThat(bench.err).hasToString("error: in.csv, line 1: no time column.\n");
        assertThat(bench.listeners).isEmpty();
    }

    @Test
    void aSensorThatDoesNotRunFailsWithItsProblem() {
        sensor.neverRuns("Nothing answers at 0x68.");
        assertThat(bench.run("count")).isEqualTo(1);
        assertThat(bench.err).hasToString("error: imu0 is not running (RECOVERING). Nothing answers at 0x68.\n");
    }

    @Test
    void aSensorThatStaysDownBeyondTheEndFails() {
        sensor.batches = 1;
        SampleFeed feed = new SampleFeed(
                new Sensors(bench, Optional.empty(), Duration.ZERO), 0.2, this, new Output(bench, false));
        assertThatThrownBy(() -> feed.run(false, () -> sensor.state = SensorState.RECOVERING))
                .hasMessageContainingAll("imu0", "RECOVERING");
        assertThat(heard).hasSize(10);
    }

    @Test
    void aSensorWithEveryStreamOffDoesNotHang() {
        sensor.batches = 0;
        sensor.rateHz = 0;
        assertThat(bench.run("count")).isEqualTo(1);
        assertThat(bench.err).contains("accel.rate.hz");
    }

    @Test
    void withOnlyAFeatureOnTheEmptyBatchesTellTheTime() {
        sensor.rateHz = 0;
        sensor.features = Map.of("steps", Map.of("mode", "robust"));
        List<Long> toldNanos = new ArrayList<>();
        bench.addCommand(
                CommandSpec.of("wait", "Wait"),
                call -> call.stream(1, (batch, until) -> toldNanos.add(batch.readNanos())));

        assertThat(bench.run("wait")).isZero();
        assertThat(toldNanos).hasSize(11);
        assertThat(bench.run("status", "--json")).isZero();
        assertThat(bench.out).contains("\"features\":{\"steps\":{\"mode\":\"robust\"}}");
    }

    @Test
    void ctrlCEndsTheStreamAsDone() {
        sensor.afterBatches = Thread.currentThread()::interrupt;
        assertThat(bench.run("count")).isZero();
        assertThat(complete).isFalse();
        assertThat(ends).isZero();
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aHandlersFailureIsTheCommands() {
        bench.addCommand(
                CommandSpec.of("save", "Save"),
                call -> call.stream(1, (batch, until) -> {
                    throw new IOException("The disk is full.");
                }));
        assertThat(bench.run("save")).isEqualTo(1);
        assertThat(bench.err).hasToString("error: The disk is full.\n");
    }

    @Test
    void oneOfSeveralSensorsMustBePicked() {
        bench.addSensor("imu1").batches = 20;
        bench.addCommand(
                CommandSpec.of("name", "Name"),
                call -> call.print(Map.of("name", call.runningSensor().sensor())));

        assertThat(bench.run("count")).isEqualTo(2);
        assertThat(bench.err).contains("--sensor: imu0, imu1");
        assertThat(bench.run("count", "--sensor", "imu2")).isEqualTo(2);
        assertThat(bench.run("name", "--sensor", "imu1")).isZero();
        assertThat(bench.out).hasToString("name: imu1\n");
        assertThat(sensor.state).isEqualTo(SensorState.NO_BUS);
    }
}
