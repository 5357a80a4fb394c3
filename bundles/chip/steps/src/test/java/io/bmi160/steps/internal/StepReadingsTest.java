package io.bmi160.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepReadingsTest {
    @TempDir
    Path directory;

    private final StepReadings readings = new StepReadings();
    private boolean running = true;

    private static <T> T fake(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, none) -> answers.apply(method.getName())));
    }

    @Test
    void theTotalIsMissingWhileTheSensorIsDownAndAbsentWithoutACounter() throws IOException {
        readings.addSensor(fake(Bmi160.class, name -> switch (name) {
            case "sensor" -> "imu0";
            case "latest" -> running ? Optional.of(fake(Sample.class, none -> null)) : Optional.empty();
            default ->
                fake(SensorStatus.class, asked -> switch (asked) {
                    case "sensor" -> "imu0";
                    case "state" -> SensorState.NO_BUS;
                    default -> Optional.empty();
                });
        }));
        assertThat(readings.read("imu0")).isEmpty();
        assertThat(readings.whySilent("imu0", "steps.total")).get().asString().contains("io.bmi160.steps");

        StepsSettings defaults = new CheckedConfig<>(Map.of(), StepsSettings::new).settings();
        StepFeature feature = new StepFeature(defaults, new StateDirectory(directory), new ManualAlarm());
        FakeDriver driver = new FakeDriver();
        readings.addCounter(feature);
        feature.attach(driver);
        driver.show(feature, 0);
        driver.show(feature, 10);
        assertThat(readings.read("imu0")).hasToString("[steps = 10, steps.complete = true]");
        assertThat(readings.whySilent("imu0", "steps.total")).isEmpty();

        running = false;
        assertThat(readings.read("imu0").get(0).problem()).contains("imu0 is not running (NO_BUS).");
    }
}
