package io.bmi160.kura.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.kit.reading.SensorReadings;
import io.bmi160.kit.result.Sources;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;

/** Channels on the real driver and a simulated chip, in virtual time, used as an asset uses them. */
final class Bench implements AutoCloseable {
    final SimulatedSensor imu;
    final SensorReadings readings = new SensorReadings("1.2.3");
    final PartConfig<DriverSettings> config;
    final Channels channels;
    final Deque<Runnable> waitingCommands = new ArrayDeque<>();
    private long nowNanos;

    Bench(Path state, Motion motion) {
        imu = new SimulatedSensor(
                SimulatedChip.builder().motion(motion).noise(false).build());
        readings.addSensor(imu);
        config = new PartConfig<>("kura.driver", DriverSettings::new, new StateDirectory(state));
        channels = new Channels(config, new Sources(), waitingCommands::add, () -> {});
        channels.sources.readings.add(readings);
        configure(Map.of());
        imu.listenForEvents(channels).run(Duration.ofMillis(500));
    }

    void configure(Map<String, ?> keys) {
        config.update(keys);
        channels.reconfigure();
    }

    static ChannelRecord record(String reading, DataType type) {
        ChannelRecord record = ChannelRecord.createReadRecord("channel", type);
        record.setChannelConfig(Map.of("reading", reading));
        return record;
    }

    ChannelRecord read(String reading, DataType type) {
        ChannelRecord record = record(reading, type);
        channels.read(List.of(record));
        return record;
    }

    ChannelRecord write(String reading, Object value) {
        ChannelRecord record = ChannelRecord.createWriteRecord(
                "channel",
                value instanceof Boolean flag
                        ? TypedValues.newBooleanValue(flag)
                        : value instanceof Integer number
                                ? TypedValues.newIntegerValue(number)
                                : TypedValues.newStringValue((String) value));
        record.setChannelConfig(Map.of("reading", reading));
        channels.write(List.of(record));
        return record;
    }

    /** Kura gives every value as text. */
    static Map<String, Object> keys(String reading, DataType type, String... more) {
        Map<String, Object> keys =
                new HashMap<>(Map.of("+name", "channel", "+value.type", type.name(), "reading", reading));
        for (int i = 0; i < more.length; i += 2) {
            keys.put(more[i], more[i + 1]);
        }
        return keys;
    }

    List<ChannelRecord> listen(String reading, DataType type, String... more) {
        List<ChannelRecord> heard = new ArrayList<>();
        channels.listen(keys(reading, type, more), event -> heard.add(event.getChannelRecord()));
        return heard;
    }

    /** Steps far more often than asked, as a storm of events would. */
    void pass(int millis) {
        for (int i = 0; i < millis; i += 5) {
            channels.step(nowNanos);
            imu.run(Duration.ofMillis(5));
            nowNanos += 5_000_000;
        }
    }

    static Object value(ChannelRecord record) {
        assertThat(record.getChannelStatus().getChannelFlag())
                .as(record.getChannelStatus().getExceptionMessage())
                .isEqualTo(ChannelFlag.SUCCESS);
        return record.getValue().getValue();
    }

    static String failure(ChannelRecord record) {
        assertThat(record.getChannelStatus().getChannelFlag()).isEqualTo(ChannelFlag.FAILURE);
        return record.getChannelStatus().getExceptionMessage();
    }

    @Override
    public void close() {
        imu.close();
    }
}
