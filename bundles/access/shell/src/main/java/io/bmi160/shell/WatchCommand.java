package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.SampleHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The live readout: a frame that is redrawn on a terminal, and otherwise a line for each second. */
final class WatchCommand implements ShellCommand {
    private static final CommandSpec SPEC = CommandSpec.of("watch", "Show live readings")
            .withSeconds()
            .withFlag("--wait", "keep waiting for a sensor that is missing or does not run")
            .withEffect(Effect.LOOKS);
    private static final long LINE_NANOS = 1_000_000_000;
    private static final String NO_SENSOR =
            "Waiting for a sensor. If none comes, add a configuration for io.bmi160.driver.";

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(ShellInvocation invocation) throws CommandException, IOException, InterruptedException {
        Sensors sensors = invocation.sensors();
        boolean patient = invocation.has("--wait");
        if (!patient || !sensors.parts().sensors().isEmpty()) {
            sensors.atLeastOne();
        }
        Display display = new Display(sensors, invocation.output());
        new SampleFeed(sensors, invocation.seconds(), display, invocation.output()).run(patient, display::tick);
        invocation.output().endStream();
        return Command.DONE;
    }

    private static final class Display implements SampleHandler {
        private final Sensors sensors;
        private final Output output;
        private final Map<String, Readout> readouts = new HashMap<>();
        private final Map<String, Long> lineDueSampleNanos = new HashMap<>();
        private long troubleDueHostNanos = System.nanoTime() + LINE_NANOS;

        Display(Sensors sensors, Output output) {
            this.sensors = sensors;
            this.output = output;
        }

        /** Lines follow sample time, so that a run in virtual time prints the same ones each time. */
        @Override
        public void onSamples(SampleBatch batch, long untilNanos) {
            Readout readout = readout(batch.sensor());
            readout.update(batch, untilNanos);
            long now = readout.timeNanos();
            long due = lineDueSampleNanos.getOrDefault(batch.sensor(), now);
            if (!output.canRedraw() && now >= due && now != Long.MIN_VALUE) {
                lineDueSampleNanos.put(batch.sensor(), now + LINE_NANOS - (now - due) % LINE_NANOS);
                sensors.present().stream()
                        .filter(sensor -> sensor.sensor().equals(batch.sensor()))
                        .forEach(sensor -> printLine(readout, sensor.status()));
            }
        }

        @Override
        public void onEnd() {
            if (output.canRedraw()) {
                redraw();
            }
        }

        void tick() {
            if (output.canRedraw()) {
                redraw();
            } else if (System.nanoTime() - troubleDueHostNanos >= 0) {
                troubleDueHostNanos = System.nanoTime() + LINE_NANOS;
                printTrouble();
            }
        }

        private void printTrouble() {
            List<Bmi160> present = sensors.present();
            if (present.isEmpty()) {
                output.print(Collections.singletonMap("problem", NO_SENSOR), () -> NO_SENSOR);
            }
            for (Bmi160 sensor : present) {
                SensorStatus status = sensor.status();
                if (isSilent(status)) {
                    Readout readout = readout(sensor.sensor());
                    readout.blank();
                    printLine(readout, status);
                }
            }
        }

        private void printLine(Readout readout, SensorStatus status) {
            output.print(readout.result(status), () -> readout.line(status));
            readout.shown();
        }

        private void redraw() {
            List<String> lines = new ArrayList<>();
            for (Bmi160 sensor : sensors.present()) {
                SensorStatus status = sensor.status();
                Readout readout = readout(sensor.sensor());
                if (isSilent(status)) {
                    readout.blank();
                }
                lines.addAll(readout.frame(status));
                lines.add("");
                readout.shown();
            }
            if (lines.isEmpty()) {
                lines.add(NO_SENSOR);
            }
            lines.add("Ctrl-C stops.");
            output.redraw(lines);
        }

        private Readout readout(String sensor) {
            return readouts.computeIfAbsent(sensor, first -> new Readout());
        }

        private static boolean isSilent(SensorStatus status) {
            return status.state() != SensorState.RUNNING || SampleFeed.isAllOff(status);
        }
    }
}
