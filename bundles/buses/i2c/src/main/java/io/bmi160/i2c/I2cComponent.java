package io.bmi160.i2c;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.linux.ConnectorPart;
import io.bmi160.linux.Machine;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One chip on I2C. It activates whatever its settings and the hardware do, and opens nothing itself. */
@Component(
        name = I2cSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@PartTraits(part = "i2c", bus = true)
public final class I2cComponent extends ConnectorPart<I2cSettings> {

    /** Called by Declarative Services. */
    @Activate
    public I2cComponent(BundleContext context) {
        this(context, Machine.local());
    }

    I2cComponent(BundleContext context, Machine machine) {
        super(context, I2cSettings.PART, machine);
    }

    @Override
    protected void connect(I2cSettings settings) {
        offer(BusConnector.class, new I2cConnector(machine, settings, false, System::nanoTime));
    }
}
