package io.bmi160.commissioning;

import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.support.config.NamedService;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Gives each driver its {@link Commissioning} service. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.commissioning.Commissioning",
        uses = Commissioning.class)
public final class CommissioningComponent {
    private final BundleContext context;
    private final Map<ChipControl, NamedService<Commissioning>> services = new ConcurrentHashMap<>();

    /** Called by Declarative Services. */
    @Activate
    public CommissioningComponent(BundleContext context) {
        this.context = context;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addChip(ChipControl chip) {
        NamedService<Commissioning> service = new NamedService<>(context, Commissioning.class, new Commissioner(chip));
        services.put(chip, service);
        service.publish(chip.sensor().sensor());
    }

    void removeChip(ChipControl chip) {
        Optional.ofNullable(services.remove(chip)).ifPresent(NamedService::withdraw);
    }
}
