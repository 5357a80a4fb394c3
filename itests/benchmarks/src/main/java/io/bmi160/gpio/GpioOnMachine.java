package io.bmi160.gpio;

import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.linux.Machine;
import io.bmi160.support.config.CheckedConfig;
import java.util.Map;

/** Lets the benchmarks at the bundle's connector, which is not public. */
public final class GpioOnMachine {
    private GpioOnMachine() {}

    public static InterruptConnector connector(Machine machine, Map<String, ?> keys) {
        return new GpioConnector(machine, new CheckedConfig<>(keys, GpioSettings::new).settings(), System::nanoTime);
    }
}
