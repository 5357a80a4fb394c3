package io.bmi160.i2c;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.Machine;
import io.bmi160.support.config.ConfigValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Offers both addresses of each I2C bus to a search. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class I2cFinder implements BusFinder {
    private final Machine machine;

    /** Called by Declarative Services. */
    public I2cFinder() {
        this(Machine.local());
    }

    I2cFinder(Machine machine) {
        this.machine = machine;
    }

    @Override
    public String part() {
        return "i2c";
    }

    @Override
    public List<String> devices() {
        return DeviceKind.I2C.list(machine);
    }

    @Override
    public List<String> knownChips() {
        return new KernelClients(machine).chips();
    }

    @Override
    public String howToEnable() {
        return I2cConnector.HOW_TO_ENABLE;
    }

    @Override
    public List<BusCandidate> candidates(String device) {
        List<BusCandidate> candidates = new ArrayList<>();
        if (DeviceKind.I2C.covers(machine, device)) {
            for (Address address : Address.values()) {
                I2cSettings settings = new I2cSettings(DeviceKind.absolute(device), address);
                candidates.add(new I2cConnector(machine, settings, true, System::nanoTime));
            }
        }
        return candidates;
    }

    @Override
    public Optional<String> describe(String device) {
        return DeviceKind.I2C.find(machine, device).map(node -> {
            Adapter adapter = new Adapter(machine, node);
            int speedHz = adapter.speedHz();
            return adapter.name() + (speedHz == 0 ? "" : ", " + ConfigValues.format(speedHz / 1000.0) + " kHz");
        });
    }
}
