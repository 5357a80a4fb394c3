package io.bmi160.driver.setup;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipRegisters.Action;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** FIFO_CONFIG_1: which streams are in the FIFO, and what its frames look like. The reader is told of each change. */
final class FifoConfig {
    private static final int STREAMS = 0xE0;
    private static final int TIME_FRAME = 0x02;
    private static final int TAG_INT1 = 0x08;
    private static final int TAG_INT2 = 0x04;

    private final LiveChip chip;

    FifoConfig(LiveChip chip) {
        this.chip = chip;
    }

    boolean has(ChipSensor sensor) {
        return (value() & sensor.fifoEnableBit) != 0;
    }

    /** Returns whether the frames' format is the wanted one, or nothing stands in the way of making it so. */
    boolean fits(Plan wanted) {
        boolean empty = true;
        boolean ratesAgree = true;
        for (ChipSensor sensor : ChipSensor.ALL) {
            StreamSettings running = chip.timeline.settings(sensor);
            empty &= running == null;
            ratesAgree &= running == null || running.rate == wanted.sensor(sensor.type).rate;
        }
        return empty || (hasHeaders() != wanted.settings.isHeaderless && (hasHeaders() || ratesAgree));
    }

    /** Returns whether a running stream can take new settings with the FIFO marking the place. */
    boolean canChangeLive(StreamSettings running, Plan wanted, StreamType type) {
        StreamSettings target = wanted.sensor(type);
        boolean sameSource = running.downsValue() == target.downsValue() && running.confValue() == target.confValue();
        if (hasHeaders() == wanted.settings.isHeaderless) {
            return false;
        } else if (!hasHeaders()) {
            return sameSource && running.range == target.range;
        }
        // The rate of a downsampled stream depends on two registers, and would pass through a third value.
        return sameSource || (running.isPlain() && target.isPlain());
    }

    /** Returns the write that turns tags on or off, or gives a FIFO without streams its reset value, if one is due. */
    @Nullable
    Action reformat(DriverSettings wanted) {
        int enabled = value() & STREAMS;
        boolean takesTags = hasHeaders() && !wanted.isHeaderless;
        int next = enabled == 0 ? Register.FIFO_HEADERS : takesTags ? enabled | format(wanted) : value();
        return next == value() ? null : () -> chip.registers.ensure(Register.FIFO_CONFIG_1, next);
    }

    Action start(Plan wanted, int enableBits) {
        int before = value();
        int after = (before & STREAMS) | enableBits | format(wanted.settings);
        return () -> {
            long tick = chip.reader.readTick();
            for (ChipSensor sensor : ChipSensor.ALL) {
                if ((enableBits & sensor.fifoEnableBit) != 0) {
                    chip.timeline.starting(sensor, wanted.sensor(sensor.type), tick);
                }
            }
            change(before, after);
        };
    }

    Action stop(ChipSensor sensor, boolean resumes) {
        int before = value();
        return () -> {
            change(before, before & ~sensor.fifoEnableBit);
            chip.timeline.stopped(sensor, chip.reader.readTick(), resumes);
        };
    }

    private void change(int before, int after) throws IOException {
        chip.registers.ensure(Register.FIFO_CONFIG_1, after);
        if ((before & Register.FIFO_HEADERS) == 0 && (before & STREAMS) != 0) {
            chip.timeline.flushed();
        }
    }

    private boolean hasHeaders() {
        return (value() & Register.FIFO_HEADERS) != 0;
    }

    private int value() {
        return chip.registers.get(Register.FIFO_CONFIG_1);
    }

    private static int format(DriverSettings settings) {
        int tags = settings.inputs.tagMask;
        return settings.isHeaderless
                ? 0
                : Register.FIFO_HEADERS | TIME_FRAME | (tags & 1) * TAG_INT1 | (tags >> 1) * TAG_INT2;
    }
}
