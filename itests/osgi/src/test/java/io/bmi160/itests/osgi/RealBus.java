package io.bmi160.itests.osgi;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;

/** Passes a simulated chip off as a real one. */
final class RealBus implements BusConnector {
    private final BusConnector simulated;

    RealBus(BusConnector simulated) {
        this.simulated = simulated;
    }

    @Override
    public String sensor() {
        return simulated.sensor();
    }

    @Override
    public String description() {
        return "the test's bus";
    }

    @Override
    public BusConnection open() throws BusException {
        return simulated.open();
    }

    @Override
    public BusClock clock() {
        return simulated.clock();
    }
}
