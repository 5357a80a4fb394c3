package io.bmi160.mag.bridge;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.settings.Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A magnetometer that has answered, and so is awake. The messages of its failures name it. Immutable. */
final class Device {
    final int address;
    private final MagModel model;

    private Device(MagModel model, int address) {
        this.model = model;
        this.address = address;
    }

    /** Wakes the magnetometer at an address, or for {@link Address#AUTO} at the first of its model's that answers. */
    static Device find(ChipAccess chip, MagModel model, int wanted) throws IOException, MagException {
        List<Integer> addresses = wanted == Address.AUTO ? model.addresses() : Collections.singletonList(wanted);
        if (!model.addresses().containsAll(addresses)) {
            throw new MagException("The model " + model.name() + " cannot have the address " + Address.format(wanted)
                    + ". Set address to one of auto, " + Address.format(model.addresses()) + ".");
        }
        MagException firstFailure = null;
        for (int address : addresses) {
            try {
                if (model.wake(SecondaryBus.inManualMode(chip, address))) {
                    return new Device(model, address);
                }
            } catch (MagException failure) {
                firstFailure = firstFailure != null ? firstFailure : failureAt(address, failure.getMessage());
            }
        }
        throw firstFailure != null
                ? firstFailure
                : new MagException("No " + model.name() + " answers at " + Address.format(addresses)
                        + ". Check its supply, its wires to ASDx and ASCx and their pull-up resistors"
                        + (wanted == Address.AUTO ? "" : ", or set address to auto")
                        + ". If there is no magnetometer, set rate.hz to 0.");
    }

    /** Sets the magnetometer up, tries it out, and leaves the interface in data mode. */
    MagReadout start(ChipAccess chip, double rateHz, MagPreset preset) throws IOException, MagException {
        try {
            SecondaryBus bus = SecondaryBus.inManualMode(chip, address);
            MagReadout readout = setUp(bus, rateHz, preset);
            if (repeatsItself(bus, readout)) {
                // That is chance, a simulation without noise, or a part that is stuck. Only the last fails its test.
                if (!model.selfTest(bus).stream().allMatch(SelfTestCheck::passed)) {
                    throw new MagException("It repeats one reading, and fails its self-test. Replace it.");
                }
                readout = setUp(bus, rateHz, preset);
                measure(bus, readout);
            }
            bus.startDataMode(readout, rateHz);
            return readout;
        } catch (MagException failure) {
            throw failureAt(address, failure.getMessage());
        }
    }

    List<SelfTestCheck> selfTest(ChipAccess chip) throws IOException, MagException {
        try {
            return Collections.unmodifiableList(
                    new ArrayList<>(model.selfTest(SecondaryBus.inManualMode(chip, address))));
        } catch (MagException failure) {
            throw failureAt(address, failure.getMessage());
        }
    }

    /** Suspending the interface, as the driver does, would leave the magnetometer powered. */
    void powerDown(ChipAccess chip) throws IOException, MagException {
        model.powerDown(SecondaryBus.inManualMode(chip, address));
    }

    private MagReadout setUp(SecondaryBus bus, double rateHz, MagPreset preset) throws IOException, MagException {
        MagReadout readout = model.setUp(bus, rateHz, preset);
        if (!(readout.measurementNanos() < 1e9 / rateHz)) {
            throw new MagException("A measurement takes longer than a period. Lower rate.hz.");
        }
        return readout;
    }

    /** Measures once, and again if the model expects noise. A field that overflows may well read the same twice. */
    private static boolean repeatsItself(SecondaryBus bus, MagReadout readout) throws IOException, MagException {
        double[] first = measure(bus, readout);
        return readout.frozenAfterBursts() < Integer.MAX_VALUE
                && Arrays.stream(first).allMatch(Double::isFinite)
                && Arrays.equals(first, measure(bus, readout));
    }

    private static double[] measure(SecondaryBus bus, MagReadout readout) throws IOException, MagException {
        double[] microtesla = new double[3];
        if (readout.convert(bus.measure(readout), microtesla) != MagBurst.MEASURED) {
            throw new MagException("It answers, but does not measure. Check its supply, or else replace it.");
        }
        return microtesla;
    }

    static MagException failureAt(int address, @Nullable String causeAndCure) {
        return new MagException("The magnetometer at " + Address.format(address) + " does not work. " + causeAndCure);
    }
}
