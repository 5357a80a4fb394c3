package io.bmi160.attitude.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.simulator.Motion;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TapTest extends OnBench {
    @Test
    void aCommandThatStallsLosesTheOldestRowsAndCanCountThem() throws Exception {
        List<SampleBatch> batches = new ArrayList<>();
        Tap tap = new Tap();
        start(Motion.still())
                .driver("accel.rate.hz=1600", "gyro.rate.hz=0")
                .monitor
                .attach(tap);
        bench.imu.listen(batch -> batches.add(batch.copy()));
        bench.run(6);

        List<Tap.Row> rows = tap.takeThrough(batches.get(batches.size() - 1));

        assertThat(rows).hasSize(Tap.CAPACITY);
        assertThat(rows.get(0).number + rows.size())
                .isEqualTo(
                        batches.stream().mapToInt(batch -> batch.accel().size()).sum());
    }
}
