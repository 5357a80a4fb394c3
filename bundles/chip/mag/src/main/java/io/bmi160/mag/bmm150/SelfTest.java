package io.bmi160.mag.bmm150;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.MagRegisters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The BMM150's two self-tests: its own check of each axis, and the field of the coil around its Z sensor. */
final class SelfTest {
    private static final int MODE_SELF_TEST = 0x01;
    private static final int MODE_COIL_POSITIVE = 0xC0;
    private static final int MODE_COIL_NEGATIVE = 0x80;
    private static final int AXES_WITHOUT_XY = 0x18;
    private static final int AXIS_PASSED = 0x01;
    private static final int COIL_REP_Z = 4;
    private static final double MIN_SWING_MICROTESLA = 180;
    private static final double MAX_SWING_MICROTESLA = 240;
    private static final long POLL_NANOS = MILLISECONDS.toNanos(4);
    private static final int MOST_POLLS = 5;

    private final MagRegisters registers;

    SelfTest(MagRegisters registers) {
        this.registers = registers;
    }

    List<SelfTestCheck> run() throws IOException, MagException {
        Bmm150.softReset(registers);
        MagReadout readout = new Bmm150Readout(Trim.read(registers), Repetitions.LOW_POWER);
        List<SelfTestCheck> checks = new ArrayList<>();

        byte[] verdicts = perform(Bmm150.MODE_SLEEP | MODE_SELF_TEST);
        for (int axis = 0; axis < 3; axis++) {
            checks.add(SelfTestCheck.of("normal." + "xyz".charAt(axis), (verdicts[2 * axis] & AXIS_PASSED) != 0));
        }

        registers.write(Bmm150.AXES, Bmm150.AXES_AT_RESET | AXES_WITHOUT_XY);
        registers.write(Bmm150.REP_Z, COIL_REP_Z);
        double swing = zMicrotesla(readout, MODE_COIL_POSITIVE) - zMicrotesla(readout, MODE_COIL_NEGATIVE);
        checks.add(SelfTestCheck.ofFigure("advanced.z", swing, MIN_SWING_MICROTESLA, MAX_SWING_MICROTESLA, "uT"));

        registers.write(Bmm150.MODE, Bmm150.MODE_SLEEP);
        Bmm150.softReset(registers);
        return checks;
    }

    private double zMicrotesla(MagReadout readout, int coil) throws IOException, MagException {
        double[] microtesla = new double[3];
        byte[] data = perform(coil | Bmm150.MODE_FORCED);
        return readout.convert(data, microtesla) == MagBurst.MEASURED ? microtesla[2] : Double.NaN;
    }

    /** Starts something, waits until the BMM150 sleeps again, and returns its data. */
    private byte[] perform(int mode) throws IOException, MagException {
        registers.write(Bmm150.MODE, mode);
        for (int poll = 0; poll < MOST_POLLS; poll++) {
            registers.pause(POLL_NANOS);
            int state = registers.read(Bmm150.MODE, 1)[0] & (Bmm150.MODE_SLEEP | MODE_SELF_TEST);
            if (state == Bmm150.MODE_SLEEP) {
                return registers.read(Bmm150.DATA, Bmm150.BURST_BYTES);
            }
        }
        throw new MagException("It does not finish its self-test. Check its supply and wiring, or else replace it.");
    }
}
