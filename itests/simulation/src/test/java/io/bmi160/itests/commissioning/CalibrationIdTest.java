package io.bmi160.itests.commissioning;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.testkit.SimulatedSensor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What batches and the status say of the axes and the calibration behind the samples. */
class CalibrationIdTest {
    @Test
    void theIdChangesWithTheFirstSampleOfAnotherMounting() {
        Map<Long, Set<Boolean>> uprightById = new LinkedHashMap<>();
        try (SimulatedSensor imu = new SimulatedSensor().set("latency.ms", 300)) {
            imu.listen(batch -> IntStream.range(0, batch.accel().size())
                    .forEach(i -> uprightById
                            .computeIfAbsent(batch.accel().calibrationId(), id -> new HashSet<>())
                            .add(batch.accel().z(i) > 0)));

            imu.run(ofSeconds(1)).set("accel.range.g", 4).run(ofSeconds(1));
            imu.set("mount", "x,-y,-z").run(ofSeconds(1));
        }

        assertThat(uprightById.values()).containsExactly(Set.of(true), Set.of(false));
    }

    @Test
    void offsetsAndALevelShowInTheBatchesAndTheStatus() throws Exception {
        List<SampleBatch> batches = new ArrayList<>();
        try (SimulatedSensor imu =
                new SimulatedSensor().listen(batch -> batches.add(batch.copy())).run(ofSeconds(1))) {
            assertThat(imu.status().levelRadians()).isEmpty();

            imu.commissioning().setOffsets(new Offsets(new Vector3(1, 0, 0), new Vector3(0, 0, 0)));
            double tiltRadians = imu.commissioning().level();
            imu.run(ofSeconds(1));

            assertThat(imu.status().levelRadians()).hasValue(tiltRadians);
            assertThat(imu.status().hasChipFeatures()).isFalse();
        }

        assertThat(batches.stream().map(batch -> batch.gyro().calibrationId()).distinct())
                .hasSize(3);
        assertThat(batches.get(0).accel().isCalibrated()).isFalse();
        assertThat(batches.get(batches.size() - 1).accel().isCalibrated()).isTrue();
    }
}
