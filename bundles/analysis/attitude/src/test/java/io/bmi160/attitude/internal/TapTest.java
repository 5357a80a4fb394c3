package io.bmi160.attitude.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.Invocation;
import io.bmi160.simulator.Motion;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    @Test
    void onlyTheFirstLineAfterALossSaysHowManyAreMissing() throws Exception {
        List<SampleBatch> batches = new ArrayList<>();
        List<Map<?, ?>> lines = new ArrayList<>();
        Invocation output = (Invocation) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Invocation.class}, (self, print, arguments) -> {
                    lines.add((Map<?, ?>) arguments[0]);
                    return null;
                });
        Tap tap = new Tap();
        start(Motion.still())
                .driver("accel.rate.hz=1600", "gyro.rate.hz=0")
                .monitor
                .attach(tap);
        bench.imu.listen(batch -> batches.add(batch.copy()));
        bench.run(6);

        RowPrinter printer = new RowPrinter(output, bench.monitor, tap, new Pace(0));
        for (SampleBatch batch : batches) {
            printer.onSamples(batch, Long.MAX_VALUE);
        }

        long made = batches.stream().mapToLong(batch -> batch.accel().size()).sum();
        assertThat(lines.get(0).get("lost_before")).isEqualTo(made - lines.size());
        assertThat(lines.subList(1, lines.size())).noneMatch(line -> line.containsKey("lost_before"));
    }
}
