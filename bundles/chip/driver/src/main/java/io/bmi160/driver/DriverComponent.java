package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.PartComponent;
import java.util.Map;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** One driver configuration. It activates and stays registered whatever its settings and its bus do. */
@Component(
        name = DriverConfig.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.Bmi160",
        uses = Bmi160.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.commissioning.Commissioning",
        uses = Commissioning.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.event.EventPublisher",
        uses = EventPublisher.class)
@Designate(ocd = DriverConfig.class, factory = true)
public final class DriverComponent extends PartComponent<DriverSettings> {
    private final BundleContext context;
    private DriverBinding binding;

    /** Starts the sensor on its first configuration. */
    @Activate
    public DriverComponent(BundleContext context, Map<String, ?> properties) {
        super(context, "driver", DriverSettings::new);
        this.context = context;
        config.requireProof();
        config.update(properties);
        binding = new DriverBinding(context, config);
    }

    /** Under another name it is another sensor, with other listeners and new counters. */
    @Modified
    void modified(Map<String, ?> properties) {
        config.update(properties);
        if (sensor().equals(binding.sensor())) {
            binding.configure();
        } else {
            binding.close();
            binding = new DriverBinding(context, config);
        }
    }

    @Deactivate
    void deactivate() {
        binding.close();
    }
}
