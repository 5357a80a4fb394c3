package io.bmi160.driver.commission;

import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Mount;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import io.bmi160.support.result.StatusFeatures;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One sensor's stored offsets and level, and how they get to the chip and the samples. It never blocks the chip's thread. */
@SuppressWarnings("ReferenceEquality") // Settings and stored values are replaced only when they change.
public final class Adjustments {
    private static final String WRITES_KEY = "writes";
    private static final String UNUSABLE_FILE = "stored adjustments";

    final StoredItem<OffsetCounts> offsets;
    final StoredItem<Level> level;
    final StoredItem<Integer> nvmWrites;

    private final StatusBoard board;
    private final Warnings warnings;
    private final AtomicBoolean changed = new AtomicBoolean();

    private volatile Mount configuredMount = Mount.IDENTITY;
    private volatile OffsetCounts onChip = OffsetCounts.ZERO;
    private Optional<OffsetCounts> restored = Optional.empty();
    private @Nullable DriverSettings configured;
    private @Nullable DriverSettings levelled;
    private @Nullable Level appliedLevel;

    /** Starts with none, and keeps them in memory. */
    public Adjustments(String sensor, StatusBoard board, Warnings warnings) {
        this.board = board;
        this.warnings = warnings;
        offsets = new StoredItem<>("offsets." + sensor, OffsetCounts::parse, OffsetCounts::content);
        level = new StoredItem<>("level." + sensor, Level::parse, Level::content);
        nvmWrites = new StoredItem<>(
                "nvm." + sensor,
                content -> StoredItem.wholeNumber(content, WRITES_KEY, 0, Integer.MAX_VALUE - 1),
                writes -> Collections.singletonMap(WRITES_KEY, String.valueOf(writes)));
    }

    /** Reads them from a directory, and keeps them there from now on. It is not for the chip's thread. */
    public void keepIn(StateDirectory state) {
        offsets.keepIn(state);
        level.keepIn(state);
        nvmWrites.keepIn(state);
        noteChange();
    }

    /** On the chip's thread: gives a chip that has just been reset its offsets. */
    public void restore(RegisterBus bus, ChipRegisters registers) throws IOException {
        restored = offsets.value();
        if (restored.isPresent()) {
            registers.ensure(OffsetCounts.FIRST_REGISTER, restored.get().registers());
        }
        OffsetCounts inForce = restored.isPresent() ? restored.get() : OffsetCounts.read(bus);
        if (!inForce.equals(onChip)) {
            onChip = inForce;
            levelled = null;
        }
    }

    /** On the chip's thread: returns whether the chip needs a reset, since other offsets were stored after its last. */
    public boolean offsetsAreStale() {
        return !Objects.equals(offsets.orNull(), restored.orElse(null));
    }

    /** On the chip's thread: returns the settings with the level in their mounting, the same object until that changes. */
    public DriverSettings applyTo(DriverSettings settings) {
        Level wanted = level.orNull();
        if (levelled == null || settings != configured || wanted != appliedLevel) {
            configured = settings;
            configuredMount = settings.mount();
            appliedLevel = wanted;
            levelled = settings.withMount(wanted == null ? settings.mount() : wanted.applyTo(settings.mount(), onChip));
            CRC32 id = new CRC32();
            id.update(levelled.mount().toString().getBytes(StandardCharsets.UTF_8));
            id.update(onChip.registers());
            levelled.calibrationId = id.getValue();
            levelled.hasOffsets = restored.isPresent();
            show();
        }
        return levelled;
    }

    /** On the chip's thread: returns whether all that is stored is in force. */
    public boolean areInForce() {
        return !offsetsAreStale() && level.orNull() == appliedLevel && !changed.get();
    }

    /** On the chip's thread: brings the status and the warnings up to date. */
    public void post() {
        if (!changed.getAndSet(false)) {
            return;
        }
        show();
        StringJoiner problems = new StringJoiner(" ");
        offsets.problem()
                .ifPresent(cause -> problems.add("The stored offsets are not in force: " + cause
                        + ". Run 'calibrate', or 'offsets --clear' to do without."));
        level.problem()
                .ifPresent(cause -> problems.add("The stored level is not in force: " + cause
                        + ". Run 'level', or 'level --clear' to do without."));
        nvmWrites.problem().ifPresent(cause -> problems.add(Nvm.unknownCount(cause)));
        if (problems.length() > 0) {
            warnings.raise(UNUSABLE_FILE, problems.toString());
        } else {
            warnings.clear(UNUSABLE_FILE, "The trouble with the stored offsets, level or NVM count is over.");
        }
    }

    void noteChange() {
        changed.set(true);
    }

    /** Returns the offsets that the chip got at its last start. */
    OffsetCounts onChip() {
        return onChip;
    }

    /** Returns the configured mounting with the level in it. Any thread may ask. */
    public Mount mountInForce() {
        Mount mount = configuredMount;
        return level.value().map(stored -> stored.applyTo(mount, onChip)).orElse(mount);
    }

    double tiltRadians(Level attitude) {
        return attitude.tiltRadians(configuredMount, onChip);
    }

    private void show() {
        board.setFeature(StatusFeatures.COMMISSIONING, status());
        Level stored = level.orNull();
        board.setLevel(stored == null ? OptionalDouble.empty() : OptionalDouble.of(tiltRadians(stored)));
    }

    private @Nullable Map<String, String> status() {
        Map<String, String> values = new LinkedHashMap<>();
        offsets.value().map(OffsetCounts::inSi).ifPresent(stored -> {
            values.put("accel.offsets.mg", Figures.text(Figures.milliG(stored.accelMps2())));
            values.put("gyro.offsets.dps", Figures.text(Figures.degreesPerSecond(stored.gyroRadps())));
        });
        level.value()
                .ifPresent(
                        stored -> values.put("level.tilt.deg", Figures.text(Math.toDegrees(tiltRadians(stored)), 2)));
        level.value().ifPresent(stored -> values.put("level.up.mg", stored.upText()));
        nvmWrites.value().ifPresent(writes -> values.put("nvm.writes", String.valueOf(writes)));
        return values.isEmpty() ? null : values;
    }
}
