package io.bmi160.mag.component;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.state.SensorStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** One magnetometer configuration. It activates whatever its settings, the driver and the hardware do. */
@Component(
        name = MagMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class,
        // It makes this bundle's own model come first and go last, so that it is not missed at each start and stop.
        reference =
                @Reference(
                        name = "ownModel",
                        service = MagModel.class,
                        target = "(component.name=" + Bmm150.COMPONENT + ")"))
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.mag.Magnetometer",
        uses = Magnetometer.class)
@Designate(ocd = MagMetatype.class, factory = true)
public final class MagComponent extends PartComponent<MagSettings> {
    private final BundleContext context;

    /** Models come and go on any thread. Its lock also guards the change of {@link #part}. */
    private final List<MagModel> models = new ArrayList<>();

    private final SensorStates states;
    private @Nullable MagPart part;
    private @Nullable NamedService<Magnetometer> magnetometer;
    private @Nullable NamedService<ChipFeature> feature;

    /** Called by Declarative Services. */
    @Activate
    public MagComponent(BundleContext context) {
        super(context, "mag", MagSettings::new);
        this.context = context;
        states = new SensorStates(context, this::followState);
    }

    @Activate
    void activate(Map<String, ?> properties) {
        states.watch();
        modified(properties);
    }

    @Modified
    synchronized void modified(Map<String, ?> properties) {
        if (config.update(properties)) {
            config.settings().ifPresent(this::apply);
        }
    }

    @Deactivate
    synchronized void deactivate() {
        states.close();
        withdraw();
    }

    private synchronized void followState() {
        if (part != null && states.isOutdated(part.sensor(), part.state())) {
            withdraw();
            config.settings().ifPresent(this::apply);
        }
    }

    private void withdraw() {
        withdrawFeature();
        Optional.ofNullable(magnetometer).ifPresent(NamedService::withdraw);
        synchronized (models) {
            Optional.ofNullable(part).ifPresent(MagPart::close);
            part = null;
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindModel(MagModel model) {
        synchronized (models) {
            models.add(model);
            Optional.ofNullable(part).ifPresent(current -> current.addModel(model));
        }
    }

    void unbindModel(MagModel model) {
        synchronized (models) {
            models.remove(model);
            Optional.ofNullable(part).ifPresent(current -> current.removeModel(model));
        }
    }

    private void apply(MagSettings settings) {
        MagPart current = part != null && part.sensor().equals(settings.sensor) ? part : replacePart(settings);
        current.configure(settings);
        Optional<ChipFeature> wanted = current.feature();
        if (!wanted.isPresent()) {
            withdrawFeature();
        } else if (feature == null) {
            feature = new NamedService<>(context, ChipFeature.class, wanted.get());
            feature.publish(settings.sensor);
        }
    }

    /** Another sensor has another calibration, and a thread of its own that must not meet the old one's. */
    private MagPart replacePart(MagSettings settings) {
        withdraw();
        MagPart created = new MagPart(settings, states.of(settings.sensor));
        synchronized (models) {
            models.forEach(created::addModel);
            part = created;
        }
        magnetometer = new NamedService<>(context, Magnetometer.class, created);
        magnetometer.publish(settings.sensor);
        return created;
    }

    private void withdrawFeature() {
        Optional.ofNullable(feature).ifPresent(NamedService::withdraw);
        feature = null;
    }
}
