package io.bmi160.steps.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.steps.StepCounter;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.state.SensorStates;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** One step counter's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = StepsMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.steps.StepCounter",
        uses = StepCounter.class)
@Designate(ocd = StepsMetatype.class, factory = true)
public final class StepsComponent extends PartComponent<StepsSettings> {
    private final BundleContext context;
    private final SensorStates states;
    private @Nullable Offer offer;

    /** Called by Declarative Services. */
    @Activate
    public StepsComponent(BundleContext context) {
        super(context, "steps", StepsSettings::new);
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
        if (offer != null && states.isOutdated(offer.feature.sensor(), offer.feature.state)) {
            withdraw();
            config.settings().ifPresent(this::apply);
        }
    }

    private void withdraw() {
        if (offer != null) {
            offer.withdraw();
            offer = null;
        }
    }

    /** Another name is another counter, so that the old chip's last steps go to the old name's total. */
    private void apply(StepsSettings settings) {
        if (offer != null && offer.feature.sensor().equals(settings.sensor)) {
            offer.feature.configure(settings);
        } else {
            withdraw();
            offer = new Offer(context, StepFeature.open(settings, states.of(settings.sensor)));
        }
    }

    private static final class Offer {
        final StepFeature feature;
        private final NamedService<ChipFeature> toDriver;
        private final NamedService<StepCounter> toApplications;

        Offer(BundleContext context, StepFeature feature) {
            this.feature = feature;
            toDriver = new NamedService<>(context, ChipFeature.class, feature);
            toApplications = new NamedService<>(context, StepCounter.class, feature);
            toDriver.publish(feature.sensor());
            toApplications.publish(feature.sensor());
        }

        void withdraw() {
            try {
                toApplications.withdraw();
                toDriver.withdraw();
            } finally {
                feature.close();
            }
        }
    }
}
