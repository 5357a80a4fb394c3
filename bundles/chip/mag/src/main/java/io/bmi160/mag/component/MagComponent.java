package io.bmi160.mag.component;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.settings.MagSettings;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One magnetometer configuration. It activates whatever its settings, the driver and the hardware do. */
@Component(
        name = MagSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.mag.Magnetometer",
        uses = Magnetometer.class)
public final class MagComponent extends SensorPartComponent<MagSettings> {
    /** Called by Declarative Services. */
    @Activate
    public MagComponent(BundleContext context, @Reference MagParts parts) {
        super(context, parts);
    }
}
