package io.bmi160.driver.job;

import io.bmi160.api.Bmi160;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.driver.settings.Mount;
import io.bmi160.runtime.Sensor;
import java.util.Optional;

/** A sensor as this bundle's own commands see it. */
public interface DrivenSensor extends Bmi160 {
    /** Returns the sensor behind a service, or throws if that is another bundle's. */
    static DrivenSensor of(Bmi160 service) throws CommandException {
        if (service instanceof Sensor
                && ((Sensor) service).feeder(DrivenSensor.class).isPresent()) {
            return ((Sensor) service).feeder(DrivenSensor.class).get();
        }
        if (!(service instanceof DrivenSensor)) {
            throw CommandException.failed(service.sensor()
                    + " has no chip that this release of io.bmi160.driver runs. Pick another sensor with --sensor.");
        }
        return (DrivenSensor) service;
    }

    /** Returns the way to the chip's thread. */
    ChipJobs jobs();

    /** Returns what turns the chip's axes into those of the samples, a stored level included. */
    Mount mount();

    /** Returns its self-test, offsets and level. */
    Commissioning commissioning();

    /** Returns the way to the interrupt lines, which only a job that has taken the chip over may open. */
    Optional<InterruptConnector> interruptConnector();
}
