package io.bmi160.vibration.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One vibration monitor's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = VibrationSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class VibrationComponent extends SensorPartComponent<VibrationSettings> {
    /** Called by Declarative Services. */
    @Activate
    public VibrationComponent(BundleContext context, @Reference Monitors monitors) {
        super(context, monitors);
    }
}
