package io.bmi160.commissioning.measure;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.driver.calibration.OffsetCounts;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.runtime.axes.Mount;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of the chip's fast offset compensation (section 2.9.1 of the datasheet). The chip takes any movement for an
 * offset, so the data are watched before, during and after it. Once it has run, it is its own result.
 */
public final class Compensation implements CalibrationResult {
    private static final int FOC_CONF = 0x69;
    private static final int FOC_GYRO = 0x40;
    private static final int START_FOC = 0x03;
    private static final int FOC_READY = 0x08;

    /** A gyroscope that has just started is slow to compensate, and its first samples are off. */
    private static final long WARM_UP_NANOS = 200_000_000;

    /** The datasheet says 250 ms, and real gyroscopes have taken 700. */
    private static final long FOC_PATIENCE_NANOS = 1_500_000_000;

    private static final long FOC_POLL_NANOS = 1_000_000;
    /** The sample after a change of offsets is invalid. */
    private static final long OFFSET_SETTLING_NANOS = 30_000_000;

    private static final int SAMPLES = 64;
    /** In the order of the channels. */
    private static final ChipSensor[] BOTH = {ChipSensor.ACCEL, ChipSensor.GYRO};

    /** About three times the spread of the noise, at the datasheet's worst for the accelerometer. */
    private static final double STILL_MG = 30;

    private static final double STILL_DPS = 1;
    private static final double TOLERANCE_MG = 4;
    private static final double TOLERANCE_DPS = 0.1;

    /** The chip averages only briefly. An error of more steps than this is not its noise. */
    private static final int MOST_TRIM_STEPS = 4;

    private final RegisterBus bus;
    private final BareChip chip;
    private final Mount mount;

    /** Has the chip's face that is up; null while only the gyroscope is compensated. */
    private @Nullable Face face;

    private OffsetCounts counts = OffsetCounts.ZERO;
    private Offsets residuals = Channel.inSi(counts);

    /** Takes the chip, and the mounting in which faces are named. */
    public Compensation(BareChip chip, Mount mount) {
        this.chip = chip;
        this.mount = mount;
        bus = chip.bus;
    }

    /** Compensates both sensors, for a face in the user's axes or else for the one that is seen to be up. */
    public Compensation ofBoth(Optional<Face> stated) throws IOException, CommissioningException {
        Face statedOnChip = stated.isPresent() ? Faces.ofChip(stated.get(), mount) : null;
        Series raw = watchRaw();
        Optional<Face> seen = Faces.detect(raw.means());
        if (statedOnChip != null && seen.isPresent() && seen.get() != statedOnChip) {
            throw new CommissioningException("The face that is up is " + Faces.label(Faces.ofUser(seen.get(), mount))
                    + ", not " + Faces.label(stated.get()) + ". Turn the sensor, or name that face.");
        }
        face = statedOnChip != null ? statedOnChip : seen.orElseThrow(() -> noFace(raw.means()));
        return compensate(raw, OffsetCounts.ZERO);
    }

    /** Compensates the gyroscope, and takes the accelerometer's offsets from those given. */
    public Compensation ofGyro(OffsetCounts inForce) throws IOException, CommissioningException {
        return compensate(watchRaw(), inForce);
    }

    /** Returns the offsets that it has found. */
    public OffsetCounts counts() {
        return counts;
    }

    @Override
    public Optional<Face> up() {
        return Optional.ofNullable(face).map(onChip -> Faces.ofUser(onChip, mount));
    }

    @Override
    public Offsets offsets() {
        return Channel.inSi(counts);
    }

    @Override
    public Optional<Vector3> accelResidualMps2() {
        return up().map(known -> residuals.accelMps2());
    }

    @Override
    public Vector3 gyroResidualRadps() {
        return residuals.gyroRadps();
    }

    private Series watchRaw() throws IOException, CommissioningException {
        chip.start(ChipSensor.ACCEL, Rate.HZ_100, Range.G_2);
        chip.start(ChipSensor.GYRO, Rate.HZ_100, Range.DPS_125);
        // With the enable bits off, the data stay raw while the chip fills in the offsets.
        bus.set(OffsetCounts.LAST_REGISTER, 0);
        bus.rest(WARM_UP_NANOS);
        Series raw = chip.record(SAMPLES, BOTH);
        requireStill(raw);
        return raw;
    }

    private Compensation compensate(Series raw, OffsetCounts former) throws IOException, CommissioningException {
        requireWithinRange(raw);
        OffsetCounts found = runOnChip(raw);
        OffsetCounts offsets = Channel.counts(channel -> channel.of(channels().contains(channel) ? found : former));
        Series compensated = watchWith(offsets, raw);
        OffsetCounts trimmed = trim(offsets, compensated);
        Series last = trimmed.equals(offsets) ? compensated : watchWith(trimmed, raw);
        for (Channel channel : channels()) {
            if (Math.abs(error(last, channel)) >= tolerance(channel)) {
                throw notCompensated(channel, error(last, channel));
            }
        }
        counts = trimmed;
        residuals = Channel.inSi(channel -> error(last, channel));
        return this;
    }

    /** The chip would clamp such an offset in silence. */
    private void requireWithinRange(Series raw) throws CommissioningException {
        for (Channel channel : channels()) {
            try {
                channel.countOf(-error(raw, channel));
            } catch (CommissioningException beyond) {
                throw new CommissioningException(
                        beyond.getMessage() + " Check that the sensor "
                                + (channel.isAccel ? "lies level on that face" : "does not turn")
                                + ", and run 'selftest'.",
                        beyond);
            }
        }
    }

    private OffsetCounts runOnChip(Series raw) throws IOException, CommissioningException {
        bus.set(FOC_CONF, targets());
        bus.write(Register.CMD, START_FOC);
        long deadlineNanos = bus.nanoTime() + FOC_PATIENCE_NANOS;
        boolean isReady = false;
        for (boolean isLate = false; !isReady && !isLate; ) {
            // Some chips may make no samples meanwhile. Movement then shows only in the result.
            if (chip.hasSamples()) {
                raw.add(chip.sample(BOTH));
            }
            bus.rest(FOC_POLL_NANOS);
            isLate = bus.nanoTime() - deadlineNanos >= 0;
            isReady = (bus.read(Register.STATUS) & FOC_READY) != 0;
        }
        requireStill(raw);
        if (!isReady) {
            throw new CommissioningException(
                    "The chip did not finish its offset compensation. Try again, and else run 'selftest'.");
        }
        bus.set(OffsetCounts.LAST_REGISTER, bus.read(OffsetCounts.LAST_REGISTER) | OffsetCounts.BOTH_ENABLED);
        return OffsetCounts.read(bus);
    }

    /** Two bits for each axis, x first: 1 for +1 g, 2 for -1 g and 3 for none. */
    private int targets() {
        int targets = FOC_GYRO;
        for (int axis = 0; face != null && axis < 3; axis++) {
            int along = Faces.along(face, axis);
            targets |= (along > 0 ? 1 : along < 0 ? 2 : 3) << (2 * (2 - axis));
        }
        return targets;
    }

    private Series watchWith(OffsetCounts offsets, Series raw) throws IOException, CommissioningException {
        byte[] registers = offsets.registers();
        for (int i = 0; i < registers.length; i++) {
            bus.set(OffsetCounts.FIRST_REGISTER + i, registers[i] & 0xFF);
        }
        bus.rest(OFFSET_SETTLING_NANOS);
        Series series = chip.record(SAMPLES, BOTH);
        requireStill(series);
        for (Channel channel : Channel.values()) {
            // A slow turn hides within each series, but not between two.
            double drift = Math.abs(of(series, channel).mean - channel.of(offsets) - of(raw, channel).mean);
            if (drift > tolerance(channel)) {
                throw BareChip.moved(channel, drift);
            }
        }
        return series;
    }

    private OffsetCounts trim(OffsetCounts offsets, Series compensated) throws CommissioningException {
        for (Channel channel : channels()) {
            double error = error(compensated, channel);
            if (Math.abs(error) > MOST_TRIM_STEPS * channel.step) {
                throw notCompensated(channel, error);
            }
        }
        return Channel.counts(
                channel -> channel.of(offsets) - (channels().contains(channel) ? error(compensated, channel) : 0));
    }

    private List<Channel> channels() {
        return Arrays.stream(Channel.values())
                .filter(channel -> face != null || !channel.isAccel)
                .collect(Collectors.toList());
    }

    private double error(Series series, Channel channel) {
        return of(series, channel).mean
                - (channel.isAccel && face != null ? 1000 * Faces.along(face, channel.axis) : 0);
    }

    private void requireStill(Series series) throws IOException, CommissioningException {
        chip.requireRunning(ChipSensor.ACCEL);
        for (Channel channel : Channel.values()) {
            if (of(series, channel).spread > (channel.isAccel ? STILL_MG : STILL_DPS)) {
                throw BareChip.moved(channel, of(series, channel).spread);
            }
        }
    }

    private static Axis of(Series series, Channel channel) {
        return series.axis(channel.isAccel ? channel.axis : 3 + channel.axis);
    }

    private static double tolerance(Channel channel) {
        return channel.isAccel ? TOLERANCE_MG : TOLERANCE_DPS;
    }

    private static CommissioningException notCompensated(Channel channel, double error) {
        return new CommissioningException("After the compensation, " + channel + " is still off by "
                + channel.format(error) + ". Keep the sensor still and try again, and else run 'selftest'.");
    }

    private static CommissioningException noFace(double[] milliG) {
        return new CommissioningException("No face is up: the chip reads " + Units.text(milliG[0], 0) + ", "
                + Units.text(milliG[1], 0) + " and " + Units.text(milliG[2], 0)
                + " mg. Lay it level, or name the face if it is level already, or calibrate only the gyroscope.");
    }
}
