package io.bmi160.i2c;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.linux.Machine;
import io.bmi160.support.config.CheckedConfig;
import java.util.Map;

/** Lets the benchmarks at the bundle's connector, which is not public. */
public final class I2cOnMachine {
    private I2cOnMachine() {}

    public static BusConnector connector(Machine machine, Map<String, ?> keys) {
        return new I2cConnector(
                machine, new CheckedConfig<>(keys, I2cSettings::new).settings(), false, System::nanoTime);
    }
}
