package io.bmi160.kura.driver;

import static io.bmi160.kura.driver.Bench.failure;
import static io.bmi160.kura.driver.Bench.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eclipse.kura.type.DataType.BOOLEAN;
import static org.eclipse.kura.type.DataType.DOUBLE;
import static org.eclipse.kura.type.DataType.FLOAT;
import static org.eclipse.kura.type.DataType.INTEGER;
import static org.eclipse.kura.type.DataType.LONG;
import static org.eclipse.kura.type.DataType.STRING;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.Sample;
import io.bmi160.api.Vector3;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kura.EngineEvents;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadTest {
    @TempDir
    Path state;

    private Bench bench;

    @AfterEach
    void close() {
        bench.close();
    }

    @BeforeEach
    void start() {
        bench = new Bench(state, Motion.still());
    }

    @Test
    void aSensorAtRestReadsStandardGravity() {
        assertThat((double) value(bench.read("accel.z.mps2", DOUBLE))).isCloseTo(9.80665, within(0.003));
        assertThat((float) value(bench.read("accel.magnitude.mps2", FLOAT))).isCloseTo(9.80665f, within(0.003f));
        assertThat(value(bench.read(" Accel.Z.mps2 ", INTEGER))).isEqualTo(10);
        assertThat(value(bench.read("gyro.magnitude.radps", DOUBLE))).isEqualTo(0.0);
        assertThat((double) value(bench.read("gyro.rate.hz", DOUBLE))).isCloseTo(100, within(0.5));
        assertThat(value(bench.read("state", STRING))).isEqualTo("RUNNING");
        assertThat(value(bench.read("lost", LONG))).isEqualTo(0L);
        assertThat(value(bench.read("version", STRING))).isEqualTo("1.2.3");
    }

    @Test
    void allChannelsOfAReadComeFromOneSampleThoughSamplesKeepComing() {
        bench.imu.chip().setMotion(Motion.machine(7, 4));
        bench.imu.run(Duration.ofSeconds(1));
        ReadingSpec slow = ReadingSpec.counter("slow", "Takes 30 ms");
        bench.channels.sources.readings.add(source(slow, () -> {
            bench.imu.run(Duration.ofMillis(30));
            return List.of(Reading.of(slow, Instant.EPOCH, 1L));
        }));
        Sample sample = bench.imu.latest().orElseThrow();
        List<ChannelRecord> records = List.of(
                Bench.record("accel.x.mps2", DOUBLE), Bench.record("slow", LONG), Bench.record("accel.y.mps2", DOUBLE));

        bench.channels.read(records);

        assertThat(bench.imu.latest().orElseThrow().accel()).isNotEqualTo(sample.accel());
        Vector3 accel = sample.accel().orElseThrow();
        assertThat(records).extracting(Bench::value).containsExactly(accel.x(), 1L, accel.y());
        assertThat(records)
                .extracting(ChannelRecord::getTimestamp)
                .containsOnly(sample.wallTime().toEpochMilli());
    }

    @Test
    void aBadChannelFailsAloneAndSaysWhy() {
        bench.imu.set("gyro.rate.hz", 0).run(Duration.ofMillis(300));
        bench.channels.sources.readings.add(source(ReadingSpec.counter("absent", ""), List::of));
        bench.channels.sources.readings.add(source(ReadingSpec.counter("broken", ""), () -> {
            throw new IllegalStateException("a bug");
        }));
        List<ChannelRecord> records = List.of(
                Bench.record("acel.x", DOUBLE),
                ChannelRecord.createReadRecord("without keys", DOUBLE),
                Bench.record("state", DOUBLE),
                Bench.record("gyro.x.radps", DOUBLE),
                Bench.record("mag.x.ut", DOUBLE),
                Bench.record("absent", LONG),
                Bench.record("broken", LONG),
                Bench.record("accel.x.mps2", DOUBLE));

        bench.channels.read(records);

        assertThat(failure(records.get(0))).contains("'acel.x'", "Pick one");
        assertThat(failure(records.get(1))).contains("Pick");
        assertThat(failure(records.get(2))).contains("DOUBLE", "Choose STRING");
        assertThat(failure(records.get(3))).contains("gyro.rate.hz");
        assertThat(failure(records.get(4))).contains("io.bmi160.mag");
        assertThat(failure(records.get(5))).contains("com.example.part");
        assertThat(failure(records.get(6))).contains("a bug");
        assertThat(value(records.get(7))).isEqualTo(0.0);
    }

    @Test
    void aPreparedReadLeavesEarlierAnswersAloneAndKeepsNoValueInAFailure() {
        var prepared = new RepeatedRead(bench.channels, List.of(Bench.record("accel.z.mps2", DOUBLE)));
        ChannelRecord earlier = prepared.execute().get(0);
        bench.imu.faults().disconnect();
        bench.imu.run(Duration.ofSeconds(1));

        ChannelRecord later = prepared.execute().get(0);

        assertThat((double) value(earlier)).isCloseTo(9.80665, within(0.003));
        assertThat(failure(later)).contains("not running");
        assertThat(later.getValue()).isNull();
        assertThat(prepared.getChannelRecords()).containsExactly(later);
    }

    @Test
    void aSensorThatIsDownFailsItsValuesAndStillTellsItsState() {
        List<ChannelRecord> reused = List.of(Bench.record("accel.z.mps2", DOUBLE));
        bench.channels.read(reused);
        bench.imu.faults().disconnect();
        bench.imu.run(Duration.ofSeconds(1));

        bench.channels.read(reused);
        assertThat(failure(reused.get(0))).contains("imu0", "RECOVERING");
        assertThat(failure(bench.read("temperature.c", DOUBLE))).contains("not running");
        assertThat(failure(bench.read("events", LONG))).contains("not running");
        assertThat(value(bench.read("running", BOOLEAN))).isEqualTo(false);
        assertThat(value(bench.read("faults", INTEGER))).isEqualTo(1);

        bench.imu.faults().reconnect();
        bench.imu.run(Duration.ofSeconds(2));
        bench.channels.read(reused);
        assertThat((double) value(reused.get(0))).isCloseTo(9.80665, within(0.003));
        assertThat((long) value(bench.read("lost", LONG))).isBetween(100L, 200L);
    }

    @Test
    void aTransferThatHangsGivesNoOldValue() {
        bench.imu.chip().clock().parkUntil(bench.imu.chip().clock().nanoTime() + 2_000_000_000L);

        assertThat(failure(bench.read("accel.z.mps2", DOUBLE))).contains("no sample");
        assertThat(value(bench.read("running", BOOLEAN))).isEqualTo(false);
    }

    @Test
    void refusedConfigurationsAndTheVersionCanBeReadWithoutASensor() {
        bench.readings.addPart(new ConfiguredPart() {
            @Override
            public String part() {
                return bench.config.part();
            }

            @Override
            public String sensor() {
                return bench.config.sensor();
            }

            @Override
            public boolean isConfigured() {
                return bench.config.isConfigured();
            }

            @Override
            public Optional<String> configurationError() {
                return bench.config.configurationError();
            }
        });
        assertThat(value(bench.read("configuration.refused", BOOLEAN))).isEqualTo(false);

        bench.configure(Map.of("sensor", "pump"));
        bench.configure(Map.of("sensor", "pump", "allowed.commands", "check --sensor imu0"));

        assertThat(value(bench.read("configuration.refused", BOOLEAN))).isEqualTo(true);
        assertThat((String) value(bench.read("configuration.errors", STRING)))
                .contains("kura.driver: allowed.commands");
        assertThat(value(bench.read("version", STRING))).isEqualTo("1.2.3");
        assertThat(failure(bench.read("state", STRING))).contains("pump", "io.bmi160.driver");
    }

    @Test
    void anEventChannelFailsWhileItsEngineIsOffAndCountsOnceItRuns() {
        EngineEvents engines = new EngineEvents();
        engines.runOn(bench.imu);
        bench.channels.sources.events.add(engines);
        assertThat(failure(bench.read("event.high.g", LONG))).contains("high.g.enabled");

        Map<String, Object> keys = Map.of("high.g.enabled", true, "high.g.threshold.g", 2);
        engines.configure(keys);
        bench.imu.run(Duration.ofSeconds(1));
        assertThat(value(bench.read("event.high.g", LONG))).isEqualTo(0L);

        // Knocks of 3 g at 2, 4 and 6 s.
        bench.imu.chip().setMotion((seconds, mps2) -> {
            mps2[0] = seconds % 2 < 0.02 ? 30 : 0;
            mps2[1] = 0;
            mps2[2] = Motion.GRAVITY_MPS2;
        });
        bench.imu.run(Duration.ofSeconds(5));
        assertThat(value(bench.read("event.high.g", LONG))).isEqualTo(3L);
        assertThat((String) value(bench.read("events", STRING))).contains("\"type\":\"high.g\"", "\"axis\":\"x\"");
        assertThat(failure(bench.read("event.low.g", LONG))).contains("low.g.enabled");
    }

    @Test
    void theFormListsEveryReadingAndKeepsOneWhosePartHasLeft() {
        bench.channels.sources.events.add(new EngineEvents());
        bench.configure(Map.of("allowed.commands", "steps --reset"));
        bench.read("steps", LONG);
        bench.read("<b>", LONG);

        Tad list = ChannelForm.fields(bench.channels.names()).get(0);

        assertThat(list.getOption())
                .extracting(option -> option.getValue())
                .contains(list.getDefault(), "mag.z.ut", "event.double.tap", "command.steps.reset", "steps")
                .doesNotContain("<b>", "command.check");
    }

    private static ReadingSource source(ReadingSpec spec, Supplier<List<Reading>> values) {
        return new ReadingSource() {
            @Override
            public String factoryPid() {
                return "com.example.part";
            }

            @Override
            public List<ReadingSpec> specs() {
                return List.of(spec);
            }

            @Override
            public List<Reading> read(String sensor) {
                return values.get();
            }
        };
    }
}
