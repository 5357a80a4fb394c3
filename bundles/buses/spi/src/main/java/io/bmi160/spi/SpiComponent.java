package io.bmi160.spi;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.linux.ConnectorPart;
import io.bmi160.linux.Machine;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One chip on SPI. It activates whatever its settings and the hardware do, and opens nothing itself. */
@Component(
        name = SpiSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@PartTraits(part = "spi", bus = true)
public final class SpiComponent extends ConnectorPart<SpiSettings> {

    /** Called by Declarative Services. */
    @Activate
    public SpiComponent(BundleContext context) {
        this(context, Machine.local());
    }

    SpiComponent(BundleContext context, Machine machine) {
        super(context, SpiSettings.PART, machine);
    }

    @Override
    protected void connect(SpiSettings settings) {
        offer(BusConnector.class, new SpiConnector(machine, settings, false));
    }
}
