package io.bmi160.vibration.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.support.config.PartComponent;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** One vibration monitor's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = VibrationMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Designate(ocd = VibrationMetatype.class, factory = true)
public final class VibrationComponent extends PartComponent<VibrationSettings> {
    private final Monitors monitors;

    /** Called by Declarative Services. */
    @Activate
    public VibrationComponent(BundleContext context, @Reference Monitors monitors) {
        super(context, "vibration", VibrationSettings::new);
        this.monitors = monitors;
    }

    @Activate
    void activate(Map<String, ?> properties) {
        modified(properties);
    }

    @Modified
    void modified(Map<String, ?> properties) {
        if (config.update(properties)) {
            config.settings().ifPresent(settings -> monitors.put(this, settings));
        }
    }

    @Deactivate
    void deactivate() {
        monitors.remove(this);
    }
}
