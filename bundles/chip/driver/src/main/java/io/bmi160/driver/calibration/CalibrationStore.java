package io.bmi160.driver.calibration;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.Vector3;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredFields;
import io.bmi160.support.state.StoredValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** One sensor's offsets, level and count of NVM writes in one state directory. Reading them never blocks the chip's thread. */
public final class CalibrationStore {
    private static final String WRITES_KEY = "writes";
    private static final String[] LEVEL_KEYS = {"accel.x.ug", "accel.y.ug", "accel.z.ug"};
    private static final int MICRO_G_LIMIT = 8_000_000;
    private static final String WARNING = "stored calibration";
    /** The entry in {@link SensorStatus#features()}. */
    private static final String STATUS_ENTRY = "commissioning";

    public final StoredValue<OffsetCounts> offsets;
    public final StoredValue<Vector3> level;
    public final StoredValue<Integer> nvmWrites;

    private volatile OffsetCounts chipOffsets = OffsetCounts.ZERO;

    /** Reads the files, so it is not for the chip's thread. */
    public CalibrationStore(StateDirectory state, String sensor) {
        offsets = new StoredValue<>(state, "offsets." + sensor, 1, OffsetCounts::parse, OffsetCounts::content);
        level = new StoredValue<>(
                state, "level." + sensor, 1, CalibrationStore::parseLevel, CalibrationStore::levelContent);
        nvmWrites = new StoredValue<>(
                state,
                "nvm." + sensor,
                1,
                content -> (int) content.wholeNumber(WRITES_KEY, 0, Integer.MAX_VALUE - 1),
                writes -> Collections.singletonMap(WRITES_KEY, String.valueOf(writes)));
    }

    /** Returns what is stored now. */
    public Calibration current() {
        return new Calibration(offsets.get(), chipOffsets, level.get());
    }

    /** Gives a chip that has just been reset the stored offsets, and returns what is then in force. */
    public Calibration restore(RegisterBus bus, ChipRegisters registers) throws IOException {
        Optional<OffsetCounts> stored = offsets.get();
        if (stored.isPresent()) {
            registers.ensure(OffsetCounts.FIRST_REGISTER, stored.get().registers());
        }
        chipOffsets = stored.isPresent() ? stored.get() : OffsetCounts.read(bus);
        return new Calibration(stored, chipOffsets, level.get());
    }

    /** Returns why the NVM must not be written, if its count cannot be read. */
    public Optional<String> whyWritesAreUnknown() {
        return nvmWrites
                .readProblem()
                .map(cause -> "The number of NVM writes is unknown, so none is allowed: " + cause
                        + ". Restore the file, or move it away to count from 0.");
    }

    /** On the chip's thread: brings a sensor's status and warnings up to date. */
    public void show(Sensor sensor, Mount configured) {
        Map<String, String> values = new LinkedHashMap<>();
        offsets.get().ifPresent(stored -> {
            values.put("accel.offsets.mg", stored.text(0));
            values.put("gyro.offsets.dps", stored.text(3));
        });
        OptionalDouble tiltRadians = current().tiltRadians(configured);
        tiltRadians.ifPresent(tilt -> values.put("level.tilt.deg", ConfigValues.format(Math.toDegrees(tilt), 2)));
        level.get()
                .ifPresent(up -> values.put(
                        "level.up.mg", String.format(Locale.ROOT, "%.1f,%.1f,%.1f", up.x(), up.y(), up.z())));
        nvmWrites.get().ifPresent(writes -> values.put("nvm.writes", String.valueOf(writes)));
        sensor.board.setFeature(STATUS_ENTRY, values.isEmpty() ? null : values);
        sensor.board.setLevel(tiltRadians);

        StringJoiner problems = new StringJoiner(" ");
        offsets.readProblem()
                .ifPresent(cause -> problems.add("The stored offsets are not in force: " + cause
                        + ". Run 'calibrate', or 'offsets --clear' to do without."));
        level.readProblem()
                .ifPresent(cause -> problems.add("The stored level is not in force: " + cause
                        + ". Run 'level', or 'level --clear' to do without."));
        whyWritesAreUnknown().ifPresent(problems::add);
        if (problems.length() > 0) {
            sensor.warnings.raise(WARNING, problems.toString());
        } else {
            sensor.warnings.clear(WARNING, "The trouble with the stored offsets, level or NVM count is over.");
        }
    }

    private static Vector3 parseLevel(StoredFields content) {
        double[] mg = new double[3];
        Arrays.setAll(mg, axis -> content.wholeNumber(LEVEL_KEYS[axis], -MICRO_G_LIMIT, MICRO_G_LIMIT) / 1e3);
        return new Vector3(mg[0], mg[1], mg[2]);
    }

    private static Map<String, String> levelContent(Vector3 up) {
        double[] mg = {up.x(), up.y(), up.z()};
        Map<String, String> content = new HashMap<>();
        for (int axis = 0; axis < 3; axis++) {
            content.put(LEVEL_KEYS[axis], String.valueOf(Math.round(1e3 * mg[axis])));
        }
        return content;
    }
}
