package io.bmi160.driver.control;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;

/**
 * Work for the chip's thread. It must not call the framework, the disk or an application.
 *
 * @param <T> what it finds
 */
@FunctionalInterface
public interface ChipJob<T> {
    /**
     * Does the work, once. It has the bus for this call only.
     *
     * @throws IOException if the bus or the chip fails, which counts as a fault of the sensor
     * @throws CommissioningException to refuse, which does not
     */
    T run(RegisterBus bus) throws IOException, CommissioningException;
}
