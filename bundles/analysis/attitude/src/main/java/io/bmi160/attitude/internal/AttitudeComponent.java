package io.bmi160.attitude.internal;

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

/** One attitude monitor's configuration. It activates whatever its settings and its sensor do. */
@Component(
        name = AttitudeMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Designate(ocd = AttitudeMetatype.class, factory = true)
public final class AttitudeComponent extends PartComponent<AttitudeSettings> {
    private final Monitors monitors;

    /** Called by Declarative Services. */
    @Activate
    public AttitudeComponent(BundleContext context, @Reference Monitors monitors) {
        super(context, "attitude", AttitudeSettings::new);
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
