package io.bmi160.steps.internal;

import static io.bmi160.steps.internal.Gateway.fake;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsCommandTest {
    @TempDir
    Path directory;

    private final FakeDriver driver = new FakeDriver();
    private final Map<Object, Object> printed = new HashMap<>();
    private Gateway gateway;
    private StepFeature feature;
    private Map<String, String> filter = Map.of("accel.filter", "normal");
    private boolean reset;
    private double seconds = Double.POSITIVE_INFINITY;
    private int countAtEnd;

    @BeforeEach
    void countTenSteps() throws IOException {
        gateway = new Gateway(directory);
        feature = gateway.configure();
        feature.attach(driver);
        driver.show(feature, 0);
        driver.show(feature, 10);
    }

    @AfterEach
    void stop() {
        gateway.close();
    }

    private SensorStatus status() {
        return fake(SensorStatus.class, (self, method, none) -> switch (method.getName()) {
            case "sensor" -> "imu0";
            case "settings" -> Map.of("sensor", "imu0");
            default -> fake(StreamStatus.class, (stream, asked, nothing) -> filter);
        });
    }

    /** Runs as a remote caller does, on a sensor that is down unless it is streamed. */
    private int run() throws Exception {
        return new StepsCommand(gateway.parts)
                .run(fake(Invocation.class, (self, method, arguments) -> switch (method.getName()) {
                    case "sensor" -> fake(Bmi160.class, (sensor, name, none) -> status());
                    case "has" -> reset;
                    case "seconds" -> seconds;
                    case "isReplay" -> false;
                    case "confirm" -> throw CommandException.wrongUsage("not remotely");
                    case "runningSensor" -> throw CommandException.failed("not running");
                    case "stream" -> {
                        ((SampleHandler) arguments[1]).onEnd();
                        driver.show(feature, countAtEnd);
                        yield true;
                    }
                    case "print" -> {
                        printed.putAll((Map<?, ?>) arguments[0]);
                        yield null;
                    }
                    default -> throw new AssertionError(method);
                }));
    }

    @Test
    void showsAReadFromAfterTheEndAndWritesEarlyOnlyOnce() throws Exception {
        seconds = 1;
        countAtEnd = 13;
        assertThat(run()).isEqualTo(Command.DONE);
        assertThat(printed).containsEntry("steps", 13L).containsEntry("new_steps", 3L);

        countAtEnd = 15;
        run();
        assertThat(printed).containsEntry("steps", 15L).containsEntry("new_steps", 2L);
        assertThat(new TotalStore(new StateDirectory(directory), "imu0").total().steps())
                .isEqualTo(13);
    }

    @Test
    void failsIfItsStepsCannotBeSaved() throws Exception {
        Files.createDirectories(directory.resolve("steps.imu0.properties.1.tmp/obstacle"));
        seconds = 1;
        countAtEnd = 13;

        assertThatThrownBy(this::run).isInstanceOf(CommandException.class).hasMessageContaining("io.bmi160.state.dir");
        assertThat(printed).containsEntry("steps", 13L);
    }

    @Test
    void showsTheTotalOfASensorThatIsDownAndFails() {
        assertThatThrownBy(this::run).hasMessage("not running");
        assertThat(printed).containsEntry("steps", 10L);
    }

    @Test
    void aRemoteCallerCanResetAndLearnsTheOldTotal() throws Exception {
        reset = true;

        assertThat(run()).isEqualTo(Command.DONE);
        assertThat(printed).containsEntry("steps_before_reset", Optional.of(10L));
        assertThat(feature.total().steps()).isZero();
    }

    @Test
    void aSensorWithoutAChipIsRefusedAtOnce() {
        filter = Map.of();

        assertThatThrownBy(this::run).isInstanceOf(CommandException.class).hasMessageContainingAll("imu0", "--replay");
        assertThat(printed).isEmpty();
    }
}
