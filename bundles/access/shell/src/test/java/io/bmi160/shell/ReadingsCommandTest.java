package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReadingsCommandTest implements ReadingSource {
    private static final ReadingSpec SAMPLES = ReadingSpec.counter("samples", "So far");
    private static final ReadingSpec LEVEL = ReadingSpec.measurement("level.mm", "mm", "Never valid");

    private final Bench bench = new Bench();
    private final FakeSensor sensor = bench.addSensor("imu0");

    private final ReadingsCommand command = new ReadingsCommand();

    @BeforeEach
    void addCommand() {
        command.boundReadings.add(this);
        bench.catalog.add(command);
    }

    @Test
    void printsValuesByNameAndTheReasonForEachThatIsMissing() {
        assertThat(bench.run("readings", "--json")).isZero();

        assertThat(bench.out)
                .hasToString("{\"sensor\":\"imu0\",\"readings\":{\"level.mm\":null,\"samples\":500},"
                        + "\"problems\":{\"level.mm\":\"level.mm has no valid value just now.\"}}\n");
    }

    @Test
    void readsWhenTheTimeIsUpAndNotLater() {
        assertThat(bench.run("readings", "--seconds", "0.95", "--json")).isZero();

        assertThat(bench.out).contains("\"samples\":100}");
    }

    @Test
    void printsThemForASensorThatDoesNotRunAndFails() {
        sensor.neverRuns("A loose wire.");

        assertThat(bench.run("readings")).isEqualTo(1);

        assertThat(bench.out).contains("samples:  0");
        assertThat(bench.err).contains("A loose wire.");
    }

    @Test
    void aPartThatThrowsCostsOnlyItsOwnReadings() {
        command.boundReadings.add(new ReadingsCommandTest() {
            @Override
            public List<ReadingSpec> specs() {
                return List.of(ReadingSpec.counter("valve.cycles", "So far"));
            }

            @Override
            public List<Reading> read(String name) {
                throw new IllegalStateException("stuck");
            }
        });

        assertThat(bench.run("readings", "--json")).isZero();
        assertThat(bench.out).contains("\"samples\":500", "\"valve.cycles\":null", "com.example.tank failed", "stuck");
    }

    @Override
    public String factoryPid() {
        return "com.example.tank";
    }

    @Override
    public List<ReadingSpec> specs() {
        return List.of(SAMPLES, LEVEL);
    }

    @Override
    public List<Reading> read(String name) {
        return List.of(
                Reading.of(SAMPLES, Instant.EPOCH, sensor.status().samples()),
                Reading.of(LEVEL, Instant.EPOCH, Double.NaN));
    }
}
