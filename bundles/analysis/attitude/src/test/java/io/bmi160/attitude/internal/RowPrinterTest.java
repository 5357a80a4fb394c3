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

class RowPrinterTest extends OnBench {
    @Test
    void onlyTheFirstLineAfterALossSaysHowManyAreMissing() throws Exception {
        List<SampleBatch> batches = new ArrayList<>();
        List<Map<?, ?>> lines = new ArrayList<>();
        Invocation output = (Invocation) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Invocation.class}, (self, print, arguments) -> {
                    lines.add((Map<?, ?>) arguments[0]);
                    return null;
                });
        var rows = start(Motion.still())
                .driver("accel.rate.hz=1600", "gyro.rate.hz=0")
                .monitor
                .rows
                .subscribe();
        bench.imu.listen(batch -> batches.add(batch.copy()));
        bench.run(6);

        RowPrinter printer = new RowPrinter(output, bench.monitor, new Decimator(0));
        printer.onBatch(batches.get(0));
        rows.drain(printer);

        long made = batches.stream().mapToLong(batch -> batch.accel().size()).sum();
        assertThat(lines.get(0).get("lost_before")).isEqualTo(made - lines.size());
        assertThat(lines.subList(1, lines.size())).noneMatch(line -> line.containsKey("lost_before"));
    }
}
