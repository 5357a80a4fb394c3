package io.bmi160.spi;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.linux.Machine;
import io.bmi160.support.config.CheckedConfig;
import java.util.Map;

/** Lets the benchmarks at the bundle's connector, which is not public. */
public final class SpiOnMachine {
    private SpiOnMachine() {}

    public static BusConnector connector(Machine machine, Map<String, ?> keys) {
        return new SpiConnector(machine, new CheckedConfig<>(keys, SpiSettings::new).settings(), false);
    }
}
