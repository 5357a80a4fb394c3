package io.bmi160.gpio;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.linux.ConnectorPart;
import io.bmi160.linux.Machine;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One chip's interrupt lines. It activates whatever its settings and the hardware do, and opens nothing itself. */
@Component(
        name = GpioSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class GpioComponent extends ConnectorPart<GpioSettings> {

    /** Called by Declarative Services. */
    @Activate
    public GpioComponent(BundleContext context) {
        this(context, Machine.local());
    }

    GpioComponent(BundleContext context, Machine machine) {
        super(context, GpioSettings.PART, machine);
    }

    @Override
    protected void connect(GpioSettings settings) {
        if (!settings.wires.isEmpty()) {
            offer(InterruptConnector.class, new GpioConnector(machine, settings, System::nanoTime));
        }
    }
}
