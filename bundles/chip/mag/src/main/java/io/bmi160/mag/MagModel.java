package io.bmi160.mag;

import io.bmi160.api.commissioning.SelfTestCheck;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One kind of magnetometer. Register it as a service, and the configurations whose {@code model} key has its name use it.
 *
 * <p>One object serves all sensors, each on its chip's thread. So it keeps no state, and must not call the framework, the
 * disk or an application. A sequence can be broken off at any point, and the magnetometer is not reset with the BMI160:
 * each method must cope with whatever an earlier one left behind. A {@link MagException} or an unchecked exception
 * becomes the sensor's warning, and the set-up is tried again.
 */
@ConsumerType
public interface MagModel {
    /** Returns the value of the {@code model} key, such as {@code bmm150}. It never changes. */
    String name();

    /** Returns the 7-bit I2C addresses that it can have, the usual one first. They never change. */
    List<Integer> addresses();

    /**
     * Wakes the magnetometer and checks its identity. One that is slow need not be waited for, since this is repeated.
     *
     * @return false if nothing answers
     * @throws MagException if something else does
     * @throws IOException only what {@code registers} throws, here and below
     */
    boolean wake(MagRegisters registers) throws IOException, MagException;

    /**
     * Prepares a magnetometer that is awake, so that each trigger starts one measurement.
     *
     * @param rateHz how often it will be triggered
     * @throws MagException if it is faulty, or cannot measure that often with this preset
     */
    MagReadout setUp(MagRegisters registers, double rateHz, MagPreset preset) throws IOException, MagException;

    /** Puts the magnetometer into the state in which it draws the least current. It may be absent. */
    void powerDown(MagRegisters registers) throws IOException, MagException;

    /**
     * Tests a magnetometer that is awake. It is set up afresh afterwards.
     *
     * @return what was checked; nothing if the model has no self-test
     */
    default List<SelfTestCheck> selfTest(MagRegisters registers) throws IOException, MagException {
        return Collections.emptyList();
    }
}
