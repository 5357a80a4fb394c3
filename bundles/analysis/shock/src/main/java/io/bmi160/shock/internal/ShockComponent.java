package io.bmi160.shock.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.support.config.PartComponent;
import java.util.Map;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** One shock recorder's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = ShockMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.shock.ShockRecorder",
        uses = ShockRecorder.class)
@Designate(ocd = ShockMetatype.class, factory = true)
public final class ShockComponent extends PartComponent<ShockSettings> {
    private final Recorders recorders;

    /** Called by Declarative Services. */
    @Activate
    public ShockComponent(BundleContext context, @Reference(name = "recorders") Recorders recorders) {
        super(context, "shock", ShockSettings::new);
        this.recorders = recorders;
    }

    @Activate
    void activate(Map<String, ?> properties) {
        modified(properties);
    }

    @Modified
    void modified(Map<String, ?> properties) {
        if (config.update(properties)) {
            config.settings().ifPresent(settings -> recorders.put(this, settings));
        }
    }

    @Deactivate
    void deactivate() {
        recorders.remove(this);
    }
}
