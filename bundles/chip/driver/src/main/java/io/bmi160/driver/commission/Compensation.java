package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.driver.chip.BareChip;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.Mount;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of the chip's fast offset compensation (section 2.9.1 of the datasheet). The chip takes any movement for an
 * offset, so the data are watched before, during and after it.
 */
final class Compensation {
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
    private static final double TOLERANCE_MG = 4;
    private static final double TOLERANCE_DPS = 0.1;

    /** The chip averages only briefly. An error of more steps than this is not its noise. */
    private static final int MOST_TRIM_STEPS = 4;

    private final RegisterBus bus;
    private final BareChip chip;
    private final Mount mount;

    /** Has the chip's face that is up; null while only the gyroscope is compensated. */
    private @Nullable Face face;

    Compensation(RegisterBus bus, BooleanSupplier givenUp, Mount mount) {
        this.bus = bus;
        this.mount = mount;
        chip = new BareChip(bus, givenUp);
    }

    /** Compensates both sensors, for a face in the user's axes or else for the one that is seen to be up. */
    Compensated ofBoth(Optional<Face> stated) throws IOException, CommissioningException {
        Face statedOnChip = stated.isPresent() ? Faces.ofChip(stated.get(), mount) : null;
        Stretch raw = watchRaw();
        Optional<Face> seen = Faces.detect(raw.meanAccel());
        if (statedOnChip != null && seen.isPresent() && seen.get() != statedOnChip) {
            throw new CommissioningException("The face that is up is " + Faces.label(Faces.ofUser(seen.get(), mount))
                    + ", not " + Faces.label(stated.get()) + ". Turn the sensor, or name that face.");
        }
        face = statedOnChip != null ? statedOnChip : seen.orElseThrow(() -> noFace(raw.meanAccel()));
        return compensate(raw, OffsetCounts.ZERO);
    }

    /** Compensates the gyroscope, and takes the accelerometer's offsets from those given. */
    Compensated ofGyro(OffsetCounts inForce) throws IOException, CommissioningException {
        return compensate(watchRaw(), inForce);
    }

    private Stretch watchRaw() throws IOException, CommissioningException {
        Stretch.startSensors(chip);
        // With the enable bits off, the data stay raw while the chip fills in the offsets.
        chip.set(OffsetCounts.LAST_REGISTER, 0);
        chip.rest(WARM_UP_NANOS);
        Stretch raw = Stretch.of(chip, SAMPLES);
        raw.requireStill(chip);
        return raw;
    }

    private Compensated compensate(Stretch raw, OffsetCounts former) throws IOException, CommissioningException {
        requireWithinRange(raw);
        OffsetCounts found = runOnChip(raw);
        OffsetCounts offsets = face == null ? found.withAccelOf(former) : found;
        Stretch compensated = watchWith(offsets, raw);
        OffsetCounts trimmed = trim(offsets, compensated);
        Stretch last = trimmed.equals(offsets) ? compensated : watchWith(trimmed, raw);
        for (Channel channel : channels()) {
            if (Math.abs(error(last, channel)) >= tolerance(channel)) {
                throw notCompensated(channel, error(last, channel));
            }
        }
        return new Compensated(
                face == null ? null : Faces.ofUser(face, mount), trimmed, channel -> error(last, channel));
    }

    /** The chip would clamp such an offset in silence. */
    private void requireWithinRange(Stretch raw) throws CommissioningException {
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

    private OffsetCounts runOnChip(Stretch raw) throws IOException, CommissioningException {
        chip.set(FOC_CONF, targets());
        chip.write(Register.CMD, START_FOC);
        long deadlineNanos = chip.nanoTime() + FOC_PATIENCE_NANOS;
        boolean isReady = false;
        for (boolean isLate = false; !isReady && !isLate; ) {
            // Some chips may make no samples meanwhile. Movement then shows only in the result.
            if (chip.hasSamples()) {
                raw.extend(chip);
            }
            chip.rest(FOC_POLL_NANOS);
            isLate = chip.nanoTime() - deadlineNanos >= 0;
            isReady = (chip.read(Register.STATUS) & FOC_READY) != 0;
        }
        raw.requireStill(chip);
        if (!isReady) {
            throw new CommissioningException(
                    "The chip did not finish its offset compensation. Try again, and else run 'selftest'.");
        }
        chip.set(OffsetCounts.LAST_REGISTER, chip.read(OffsetCounts.LAST_REGISTER) | OffsetCounts.BOTH_ENABLED);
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

    private Stretch watchWith(OffsetCounts offsets, Stretch raw) throws IOException, CommissioningException {
        byte[] registers = offsets.registers();
        for (int i = 0; i < registers.length; i++) {
            chip.set(OffsetCounts.FIRST_REGISTER + i, registers[i] & 0xFF);
        }
        chip.rest(OFFSET_SETTLING_NANOS);
        Stretch stretch = Stretch.of(chip, SAMPLES);
        stretch.requireStill(chip);
        for (Channel channel : Channel.values()) {
            // A slow turn hides within each stretch, but not between two.
            double drift = Math.abs(stretch.mean(channel) - offsets.get(channel) - raw.mean(channel));
            if (drift > tolerance(channel)) {
                throw Stretch.moved(channel, drift);
            }
        }
        return stretch;
    }

    private OffsetCounts trim(OffsetCounts offsets, Stretch compensated) throws CommissioningException {
        OffsetCounts trimmed = offsets;
        for (Channel channel : channels()) {
            double error = error(compensated, channel);
            if (Math.abs(error) > MOST_TRIM_STEPS * channel.step) {
                throw notCompensated(channel, error);
            }
            trimmed = trimmed.with(channel, offsets.get(channel) - error);
        }
        return trimmed;
    }

    private List<Channel> channels() {
        return Arrays.stream(Channel.values())
                .filter(channel -> face != null || !channel.isAccel)
                .collect(Collectors.toList());
    }

    private double error(Stretch stretch, Channel channel) {
        return stretch.mean(channel) - (channel.isAccel && face != null ? 1000 * Faces.along(face, channel.axis) : 0);
    }

    private static double tolerance(Channel channel) {
        return channel.isAccel ? TOLERANCE_MG : TOLERANCE_DPS;
    }

    private static CommissioningException notCompensated(Channel channel, double error) {
        return new CommissioningException("After the compensation, " + channel + " is still off by "
                + channel.format(error) + ". Keep the sensor still and try again, and else run 'selftest'.");
    }

    private static CommissioningException noFace(double[] milliG) {
        return new CommissioningException("No face is up: the chip reads " + Figures.text(milliG[0], 0) + ", "
                + Figures.text(milliG[1], 0) + " and " + Figures.text(milliG[2], 0)
                + " mg. Lay it level, or name the face if it is level already, or calibrate only the gyroscope.");
    }
}
