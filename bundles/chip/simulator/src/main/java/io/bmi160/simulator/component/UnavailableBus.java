package io.bmi160.simulator.component;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import java.util.function.Supplier;

/** Stands in for a chip that could not be built, so that the sensor's status names the cause. */
final class UnavailableBus implements BusConnector {
    private final String sensor;
    private final Supplier<String> cause;

    /** The driver keeps trying to open the bus, and each time {@code cause} is asked. */
    UnavailableBus(String sensor, Supplier<String> cause) {
        this.sensor = sensor;
        this.cause = cause;
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public String description() {
        return "simulator";
    }

    @Override
    public BusConnection open() throws BusException {
        throw new BusException(cause.get());
    }

    @Override
    public boolean isSimulated() {
        return true;
    }
}
