package io.bmi160.alarms.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaveformTest {
    private final Waveform waveform = new Waveform(100);

    @Test
    void aNewClockBeginsANewRecording(@TempDir Path folder) throws IOException {
        feed(1, 3);
        int samples = feed(2, 1);

        waveform.write(folder.resolve("waveform.csv"));

        assertThat(Files.readAllLines(folder.resolve("waveform.csv"))).hasSize(1 + samples);
    }

    /** Each sensor's virtual time begins anew. Returns the number of samples. */
    private int feed(long clockId, int seconds) {
        AtomicInteger samples = new AtomicInteger();
        try (SimulatedSensor imu = new SimulatedSensor().set(Map.of("gyro.rate.hz", 0, "accel.rate.hz", 100))) {
            imu.listen(batch -> {
                samples.addAndGet(batch.accel().size());
                waveform.add((SampleBatch) Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {SampleBatch.class},
                        (proxy, method, arguments) ->
                                method.getName().equals("clockId") ? clockId : method.invoke(batch, arguments)));
            });
            imu.run(Duration.ofSeconds(seconds));
            return samples.get();
        }
    }
}
