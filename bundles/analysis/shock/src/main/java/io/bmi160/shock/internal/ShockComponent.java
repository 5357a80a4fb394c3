package io.bmi160.shock.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One shock recorder's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = ShockSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class ShockComponent extends SensorPartComponent<ShockSettings> {
    /** Called by Declarative Services. */
    @Activate
    public ShockComponent(BundleContext context, @Reference Recorders recorders) {
        super(context, recorders);
    }
}
