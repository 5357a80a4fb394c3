package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.simulator.Motion;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracesTest {
    private static final int TIME = 0;
    private static final int AFTER_GAP = 1;
    private static final int LEAST_X = 2;
    private static final int GREATEST_X = 3;

    private final Recent recent = new Recent();

    @Test
    void theExtremesOfEverySampleSurviveThinning() throws Exception {
        Motion twoKnocks = (seconds, mps2) -> {
            mps2[0] = Math.abs(seconds - 1) < 0.0004 ? 15 : Math.abs(seconds - 1.5) < 0.0004 ? -12 : 0;
            mps2[1] = 0;
            mps2[2] = Motion.GRAVITY_MPS2;
        };
        var delivered = new java.util.DoubleSummaryStatistics();
        try (SimulatedSensor imu = new SimulatedSensor(twoKnocks)) {
            imu.set("accel.rate.hz", 1600)
                    .listen(recent)
                    .listen(batch -> IntStream.range(0, batch.accel().size())
                            .forEach(i -> delivered.accept(batch.accel().x(i))));
            imu.run(Duration.ofSeconds(2));
        }
        JsonNode points = traces("").get("accel");
        assertThat(delivered.getMax()).isGreaterThan(3);
        assertThat(points.size()).isLessThan((int) delivered.getCount() / 15);
        assertThat(Collections.max(column(points, GREATEST_X))).isCloseTo(delivered.getMax(), within(1e-4));
        assertThat(Collections.min(column(points, LEAST_X))).isCloseTo(delivered.getMin(), within(1e-4));
        assertThat(column(points, AFTER_GAP)).containsOnly(0.0);
    }

    @Test
    void anOutageAndAPauseAreEachOneGap() throws Exception {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            imu.listen(recent).run(Duration.ofSeconds(1));
            imu.faults().disconnect();
            imu.run(Duration.ofSeconds(2));
            imu.faults().reconnect();
            imu.run(Duration.ofSeconds(2));
            assertThat(column(traces("").get("accel"), AFTER_GAP)).containsOnlyOnce(1.0);

            String cursor = traces("").get("cursor").asText();
            imu.set("gyro.rate.hz", 0).run(Duration.ofSeconds(1));
            imu.set("gyro.rate.hz", 100).run(Duration.ofSeconds(1));
            assertThat(column(traces(cursor).get("gyro"), AFTER_GAP)).containsOnlyOnce(1.0);
        }
    }

    @Test
    void aClientGetsEachPointOnceOrElseEverythingAfresh() throws Exception {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            imu.set("accel.rate.hz", 400).listen(recent);
            List<Double> pieced = new ArrayList<>();
            String cursor = "";
            for (int i = 0; i < 20; i++) {
                imu.run(Duration.ofMillis(237));
                JsonNode answer = traces(cursor);
                assertThat(answer.get("whole").asBoolean()).isEqualTo(i == 0);
                pieced.addAll(column(answer.get("accel"), TIME));
                cursor = answer.get("cursor").asText();
            }
            assertThat(pieced)
                    .hasSizeGreaterThan(300)
                    .isEqualTo(column(traces("nonsense").get("accel"), TIME));

            imu.run(Duration.ofSeconds(60));
            JsonNode late = traces(cursor);
            assertThat(late.get("whole").asBoolean()).isTrue();
            List<Double> times = column(late.get("accel"), TIME);
            assertThat(times).isSorted().hasSizeLessThanOrEqualTo(Trace.CAPACITY);
            assertThat(times.get(times.size() - 1) - times.get(0)).isGreaterThan(20);
        }
    }

    @Test
    void pointsOverwrittenDuringAnAnswerLeaveAGapAndNoneComesTwice() throws Exception {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            imu.listen(recent).run(Duration.ofSeconds(25));
            StringWriter dawdler = new StringWriter() {
                private boolean hasDawdled;

                @Override
                public void write(String text) {
                    super.write(text);
                    if (!hasDawdled && getBuffer().length() > 2000) {
                        hasDawdled = true;
                        imu.run(Duration.ofSeconds(10));
                    }
                }
            };

            recent.traces("imu0").orElseThrow().writeJson("", dawdler);

            JsonNode answer = new ObjectMapper().readTree(dawdler.toString());
            List<Double> times = column(answer.get("accel"), TIME);
            List<Double> gaps = column(answer.get("accel"), AFTER_GAP);
            assertThat(gaps).containsOnlyOnce(1.0);
            int resumed = gaps.indexOf(1.0);
            assertThat(times.get(resumed) - times.get(resumed - 1)).isBetween(9.0, 10.1);
            assertThat(times).isSorted().doesNotHaveDuplicates();
            double following = column(traces(answer.get("cursor").asText()).get("accel"), TIME)
                    .get(0);
            assertThat(following - times.get(times.size() - 1)).isCloseTo(0.01, within(0.001));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void anotherClockBeginsNewTracesWhetherItIsBehindOrAhead(int startSeconds) throws Exception {
        try (SimulatedSensor first = new SimulatedSensor();
                SimulatedSensor second = new SimulatedSensor()) {
            first.listen(recent).run(Duration.ofSeconds(5));
            String cursor = traces("").get("cursor").asText();
            second.run(Duration.ofSeconds(startSeconds));
            second.listen(recent).run(Duration.ofSeconds(1));
            assertThat(traces(cursor).get("whole").asBoolean()).isTrue();
            assertThat(column(traces(cursor).get("accel"), TIME)).isSorted().hasSizeBetween(50, 110);
        }
    }

    private JsonNode traces(String cursor) throws IOException {
        StringWriter json = new StringWriter();
        recent.traces("imu0").orElseThrow().writeJson(cursor, json);
        return new ObjectMapper().readTree(json.toString());
    }

    private static List<Double> column(JsonNode points, int index) {
        return points.valueStream().map(point -> point.get(index).asDouble()).toList();
    }
}
