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

import io.bmi160.runtime.delivery.Event;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelEvent;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenTest {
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
    void aStreamOf1600HzGivesOneMessageForEachIntervalAndChannelsShareTheirSamples() {
        bench.imu.set("accel.rate.hz", 1600).set("latency.ms", 5);
        List<ChannelRecord> x = bench.listen("accel.x.mps2", DOUBLE, "listen.interval.ms", "100");
        List<ChannelRecord> byDefault = bench.listen("accel.z.mps2", FLOAT);
        bench.pass(35);
        List<ChannelRecord> y = bench.listen("accel.y.mps2", DOUBLE, "listen.interval.ms", "100");

        bench.pass(2965);

        assertThat(x).hasSize(30);
        assertThat(byDefault).hasSize(3);
        assertThat(times(y).subList(1, 30)).isEqualTo(times(x).subList(1, 30)).doesNotHaveDuplicates();
    }

    @Test
    void aWholeNumberThatKuraScalesAsADoubleIsNotRoundedFirst() {
        List<ChannelRecord> scaled = bench.listen("accel.z.mps2", INTEGER, "+scaleoffset.type", "DOUBLE");
        List<ChannelRecord> plain = bench.listen("accel.z.mps2", INTEGER, "+scaleoffset.type", "DEFINED_BY_VALUE_TYPE");

        bench.pass(10);

        assertThat((double) value(scaled.get(0))).isCloseTo(9.80665, within(0.003));
        assertThat(value(plain.get(0))).isEqualTo(10);
    }

    @Test
    void aSampleIsNotSentTwice() {
        bench.imu.set(Map.of("accel.rate.hz", 12.5, "gyro.rate.hz", 0)).run(Duration.ofSeconds(1));
        List<ChannelRecord> heard = bench.listen("accel.z.mps2", DOUBLE, "listen.interval.ms", "10");

        bench.pass(2000);

        assertThat(times(heard)).hasSizeBetween(25, 26).doesNotHaveDuplicates();
    }

    @Test
    void onChangeSendsWhatLeavesTheDeadband() {
        List<ChannelRecord> wide = bench.listen(
                "accel.x.mps2",
                DOUBLE,
                "listen.interval.ms",
                "10",
                "listen.on.change",
                "true",
                "listen.deadband",
                "5.0");
        List<ChannelRecord> narrow = bench.listen(
                "accel.x.mps2",
                DOUBLE,
                "listen.interval.ms",
                "10",
                "listen.on.change",
                "true",
                "listen.deadband",
                "1.0");
        bench.pass(1000);
        assertThat(narrow).hasSize(1);

        bench.imu.chip().setMotion(Motion.machine(1, 4));
        bench.pass(1000);

        assertThat(wide).hasSize(1);
        // A period travels 16 m/s².
        assertThat(narrow).hasSizeBetween(9, 17);
        for (int i = 1; i < narrow.size(); i++) {
            assertThat(Math.abs((double) value(narrow.get(i)) - (double) value(narrow.get(i - 1))))
                    .isGreaterThan(1);
        }
    }

    @Test
    void anOutageIsToldAndNotRepeatedAndValuesComeBackByThemselves() {
        List<ChannelRecord> running =
                bench.listen("running", BOOLEAN, "listen.interval.ms", "50", "listen.on.change", "true");
        List<ChannelRecord> z = bench.listen("accel.z.mps2", DOUBLE, "listen.interval.ms", "50");
        bench.pass(100);
        bench.imu.faults().disconnect();
        bench.pass(2000);
        assertThat(failure(z.get(z.size() - 1))).contains("not running");
        int toldSoFar = z.size();
        bench.pass(2000);
        assertThat(z).hasSize(toldSoFar);

        bench.imu.faults().reconnect();
        bench.pass(2000);

        assertThat(running).extracting(Bench::value).containsExactly(true, false, true);
        assertThat((double) value(z.get(z.size() - 1))).isCloseTo(9.80665, within(0.003));
    }

    @Test
    void anEventComesAtOnceAndABurstIsCountedInTheNextMessage() {
        tapAt(1);
        List<ChannelRecord> taps = bench.listen("event.single.tap", INTEGER);
        bench.pass(300);
        assertThat(taps).isEmpty();
        assertThat(bench.channels.step(300_000_000)).isEqualTo(Long.MAX_VALUE);

        tapAt(2000);
        assertThat(bench.channels.step(300_000_000)).isEqualTo(1_300_000_000);
        for (int i = 1; i <= 100; i++) {
            tapAt(2000 + i);
            bench.pass(5);
        }
        assertThat(taps).hasSize(1);
        bench.pass(3000);

        assertThat(taps).extracting(Bench::value).containsExactly(2, 102);
        assertThat(times(taps)).containsExactly(2000L, 2100L);
    }

    @Test
    void aBadIntervalFailsItsListenerOnceAndLeavesReadsAlone() {
        List<ChannelRecord> heard = bench.listen("accel.z.mps2", DOUBLE, "listen.interval.ms", "0");

        bench.pass(3000);

        assertThat(heard).hasSize(1);
        assertThat(failure(heard.get(0))).contains("listen.interval.ms", "from 10");
    }

    @Test
    void aListenerMayReadThrowOrLeaveWithoutHarmingTheOthers() {
        List<Object> readWithin = new ArrayList<>();
        bench.channels.listen(Bench.keys("samples", LONG), event -> {
            readWithin.add(value(bench.read("state", STRING)));
            throw new IllegalStateException("a broken graph");
        });
        List<ChannelEvent> leaving = new ArrayList<>();
        ChannelListener leaver = leaving::add;
        bench.channels.listen(Bench.keys("samples", LONG), leaver);
        List<ChannelRecord> other = bench.listen("samples", LONG);

        bench.pass(500);
        bench.channels.stopListening(leaver);
        bench.pass(2500);

        assertThat(readWithin).containsExactly("RUNNING", "RUNNING", "RUNNING");
        assertThat(leaving).hasSize(1);
        assertThat(other).hasSize(3);
    }

    private void tapAt(long wallMillis) {
        bench.channels.onEvent(new Event("imu0", "single.tap", wallMillis * 1_000_000, 0, 0, Map.of()));
    }

    private static List<Long> times(List<ChannelRecord> records) {
        return records.stream().map(ChannelRecord::getTimestamp).toList();
    }
}
