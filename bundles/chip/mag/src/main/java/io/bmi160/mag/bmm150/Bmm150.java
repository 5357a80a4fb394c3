package io.bmi160.mag.bmm150;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.MagRegisters;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Bosch's BMM150, which is also the magnetometer inside a BMX160. */
public final class Bmm150 implements MagModel {
    /** The value of the {@code model} key. */
    public static final String NAME = "bmm150";

    static final int BURST_BYTES = 8;

    static final int CHIP_ID = 0x40;
    static final int DATA = 0x42;
    static final int POWER = 0x4B;
    static final int MODE = 0x4C;
    static final int AXES = 0x4E;
    static final int REP_XY = 0x51;
    static final int REP_Z = 0x52;

    static final int MODE_FORCED = 0x02;
    static final int MODE_SLEEP = 0x06;
    static final int AXES_AT_RESET = 0x07;

    private static final int ID = 0x32;
    private static final int POWER_OFF = 0x00;
    private static final int POWER_ON = 0x01;
    private static final int POWER_SOFT_RESET = 0x83;
    private static final long START_NANOS = MILLISECONDS.toNanos(3);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Integer> addresses() {
        return Arrays.asList(0x10, 0x11, 0x12, 0x13);
    }

    @Override
    public boolean wake(MagRegisters registers) throws IOException, MagException {
        registers.write(POWER, POWER_ON);
        registers.pause(START_NANOS);
        int id = registers.read(CHIP_ID, BURST_BYTES)[0] & 0xFF;
        if (id != ID) {
            // One board is known to have given its id only to a read of one byte.
            id = registers.read(CHIP_ID, 1)[0] & 0xFF;
        }
        if (id != ID && id != 0x00 && id != 0xFF) {
            throw new MagException(String.format(
                    Locale.ROOT,
                    "Its id is 0x%02X, but a BMM150 has 0x%02X. Check the wiring, or set model to the part that is fitted.",
                    id,
                    ID));
        }
        return id == ID;
    }

    @Override
    public MagReadout setUp(MagRegisters registers, double rateHz, MagPreset preset) throws IOException, MagException {
        Repetitions repetitions = Repetitions.of(preset, rateHz);
        Optional<String> objection = repetitions.objectionTo(rateHz);
        if (objection.isPresent()) {
            throw new MagException("It cannot keep up: " + objection.get() + ".");
        }
        // Another driver may have left it measuring, or a self-test that was broken off with two axes disabled.
        if (!isIdle(registers.read(POWER, BURST_BYTES))) {
            softReset(registers);
        }
        Trim trim = Trim.read(registers);
        registers.write(REP_XY, repetitions.xyCode());
        registers.write(REP_Z, repetitions.zCode());
        byte[] control = registers.read(POWER, BURST_BYTES);
        if (!isIdle(control)
                || control[REP_XY - POWER] != repetitions.xyCode()
                || control[REP_Z - POWER] != repetitions.zCode()) {
            throw new MagException("It does not keep its settings. Check its supply, or else replace it.");
        }
        return new Bmm150Readout(trim, repetitions);
    }

    @Override
    public void powerDown(MagRegisters registers) throws IOException, MagException {
        registers.write(POWER, POWER_OFF);
    }

    @Override
    public List<SelfTestCheck> selfTest(MagRegisters registers) throws IOException, MagException {
        return new SelfTest(registers).run();
    }

    static void softReset(MagRegisters registers) throws IOException, MagException {
        registers.write(POWER, POWER_SOFT_RESET);
        registers.pause(START_NANOS);
    }

    /** Takes the registers from {@link #POWER} on. */
    private static boolean isIdle(byte[] control) {
        return control[MODE - POWER] == MODE_SLEEP && control[AXES - POWER] == AXES_AT_RESET;
    }
}
