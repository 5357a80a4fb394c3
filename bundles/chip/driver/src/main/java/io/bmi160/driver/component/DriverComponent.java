package io.bmi160.driver.component;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.PartComponent;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One driver configuration. It activates and stays registered whatever its settings and its bus do. */
@Component(
        name = DriverSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.Bmi160",
        uses = Bmi160.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.event.EventPublisher",
        uses = EventPublisher.class)
public final class DriverComponent extends PartComponent<DriverSettings> {
    private final BundleContext context;
    private @Nullable DriverBinding binding;

    /** Called by Declarative Services. */
    @Activate
    public DriverComponent(BundleContext context) {
        super(context, DriverSettings.PART);
        this.context = context;
        config.requireProof();
    }

    /** The sensor is there even without good settings, and shows each refusal. */
    @Override
    public void modified(Map<String, ?> properties) {
        super.modified(properties);
        follow();
    }

    @Override
    protected void apply(DriverSettings settings) {
        follow();
    }

    @Override
    protected void stop() {
        if (binding != null) {
            binding.close();
        }
    }

    /** Under another name it is another sensor, with other listeners and new counters. */
    private void follow() {
        if (binding != null && binding.sensor().equals(sensor())) {
            binding.configure();
        } else {
            stop();
            binding = new DriverBinding(context, config);
        }
    }
}
