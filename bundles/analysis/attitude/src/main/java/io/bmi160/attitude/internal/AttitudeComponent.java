package io.bmi160.attitude.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One attitude monitor's configuration. It activates whatever its settings and its sensor do. */
@Component(
        name = AttitudeSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class AttitudeComponent extends SensorPartComponent<AttitudeSettings> {
    /** Called by Declarative Services. */
    @Activate
    public AttitudeComponent(BundleContext context, @Reference Monitors monitors) {
        super(context, monitors);
    }
}
