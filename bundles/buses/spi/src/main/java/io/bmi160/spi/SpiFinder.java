package io.bmi160.spi;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.Machine;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Offers each spidev node to a search, on 4 wires: on 3, the chip answers only after a write. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class SpiFinder implements BusFinder {
    private final Machine machine;

    /** Called by Declarative Services. */
    public SpiFinder() {
        this(Machine.local());
    }

    SpiFinder(Machine machine) {
        this.machine = machine;
    }

    @Override
    public String part() {
        return "spi";
    }

    @Override
    public List<String> devices() {
        return DeviceKind.SPI.list(machine);
    }

    @Override
    public List<String> knownChips() {
        return new KernelDevices(machine).chips();
    }

    @Override
    public String howToEnable() {
        return SpiConnector.HOW_TO_ENABLE;
    }

    @Override
    public List<BusCandidate> candidates(String device) {
        return DeviceKind.SPI.covers(machine, device)
                ? Collections.singletonList(
                        new SpiConnector(machine, new SpiSettings(DeviceKind.absolute(device)), true))
                : Collections.emptyList();
    }

    @Override
    public Optional<String> describe(String device) {
        return DeviceKind.SPI
                .find(machine, device)
                .flatMap(node -> Stream.of(
                                SpiConnector.controller(machine, node),
                                // Boards often give any name that spidev accepts, so this proves nothing.
                                machine.text(node.sysfs() + "/device/modalias").map("listed as "::concat))
                        .filter(Optional::isPresent)
                        .map(Optional::get)
                        .reduce((controller, alias) -> controller + ", " + alias));
    }
}
