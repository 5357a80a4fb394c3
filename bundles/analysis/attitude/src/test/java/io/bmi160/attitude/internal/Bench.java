package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.calibration.CalibrationFormat;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A monitor on the real driver and a simulated chip, on virtual time. Keys are given as {@code key=value}. */
final class Bench implements AutoCloseable {
    final SimulatedSensor imu;
    final Monitor monitor;
    final List<SensorEvent> events = new ArrayList<>();
    final List<Map<String, ?>> results = new ArrayList<>();

    long replayEndNanos = Long.MAX_VALUE;

    private MagPart part;

    Bench(SimulatedChip.Builder chip, Path state, String... keys) {
        imu = new SimulatedSensor(chip.build());
        monitor = new Monitor(
                settings(keys),
                new SensorLink(imu, imu.publisher((type, values) -> results.add(values))),
                new StateDirectory(state));
        imu.listen(batch -> monitor.onSamples(replayEndNanos == Long.MAX_VALUE ? batch : withEnd(batch)))
                .listenForEvents(event -> {
                    if (event.type().equals(AttitudeMonitor.CONDITION_EVENT)) {
                        events.add(event);
                    }
                });
    }

    static AttitudeSettings settings(String... keys) {
        return new CheckedConfig<>(parse(keys), AttitudeSettings::new).settings();
    }

    Bench driver(String... keys) {
        imu.set(parse(keys));
        return this;
    }

    Bench magnetometer(Path state, double rateHz) {
        part = new MagPart(
                new CheckedConfig<>(Map.of("rate.hz", rateHz), MagSettings::new).settings(), new StateDirectory(state));
        part.addModel(new Bmm150());
        imu.with(part.feature().orElseThrow());
        return this;
    }

    /** Stores and applies a calibration that only takes an offset off x. */
    Bench calibrateMagnetometer(Path state, double offsetMicrotesla) throws IOException {
        Map<String, String> content = new HashMap<>(
                Map.of("model", "bmm150", "field.ut", "48", "residual.ut", "1", "coverage.percent", "90"));
        for (String row : List.of("x", "y", "z")) {
            content.put("offset." + row + ".ut", String.valueOf(row.equals("x") ? offsetMicrotesla : 0));
            for (String column : List.of("x", "y", "z")) {
                content.put("matrix." + row + column, row.equals(column) ? "1" : "0");
            }
        }
        new StateDirectory(state).checked("calibration.mag.imu0", 1).write(content);
        part.calibrate(CalibrationFormat.open(new StateDirectory(state), "imu0").get());
        return this;
    }

    /** Passes on the attitude at each sample from now on. */
    Bench watch(Consumer<Attitude> watcher) {
        var rows = monitor.rows.subscribe();
        imu.listen(batch -> {
            try {
                rows.drain((row, lostBefore) -> watcher.accept(row.attitude));
            } catch (CommandException stopped) {
                throw new AssertionError(stopped);
            }
        });
        return this;
    }

    /** Lets time pass, with the ticks that a gateway would give. */
    Bench run(double seconds) {
        for (long left = Math.round(seconds * 1000); left > 0; left -= 250) {
            imu.run(Duration.ofMillis(Math.min(left, 250)));
            monitor.tick();
        }
        return this;
    }

    Attitude attitude() {
        return monitor.latest().orElseThrow(() -> new AssertionError(monitor.problem()));
    }

    List<Object> conditions() {
        return events.stream()
                .<Object>map(event -> event.details().get("condition"))
                .toList();
    }

    @Override
    public void close() {
        imu.close();
    }

    private SampleBatch withEnd(SampleBatch batch) {
        return (SampleBatch) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SampleBatch.class},
                (self, method, arguments) -> method.getName().equals("sourceEndNanos")
                        ? (Object) replayEndNanos
                        : method.invoke(batch, arguments));
    }

    private static Map<String, Object> parse(String... keys) {
        Map<String, Object> map = new HashMap<>();
        for (String key : keys) {
            String[] nameAndValue = key.split("=", 2);
            map.put(nameAndValue[0], nameAndValue[1]);
        }
        return map;
    }
}
