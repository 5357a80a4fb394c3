package io.bmi160.web;

import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.history.History;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.kit.part.AccessComponent;
import io.bmi160.support.config.KuraSecrets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One server's configuration. It activates whatever its settings, its port and the Java runtime do. */
@Component(
        name = WebSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@PartTraits(part = "web", identity = "port=8160")
public final class WebComponent extends AccessComponent<WebSettings> {
    private final Services services = new Services(sources);

    // Declarative Services updates these lists in place.
    @Reference(policy = DYNAMIC, target = "(!(component.name=" + WebSettings.PID + "))")
    final List<ConfiguredPart> boundParts = services.parts;

    @Reference(policy = DYNAMIC)
    final List<Alarms> boundAlarms = services.alarms;

    @Reference(policy = DYNAMIC)
    final List<CommandRunner> boundRunners = services.runners;

    @Reference(policy = DYNAMIC)
    final List<History> boundHistories = services.histories;

    private final BundleContext context;
    private boolean isWanted;
    private volatile @Nullable Site site;

    /** Called by Declarative Services. */
    @Activate
    public WebComponent(BundleContext context) {
        super(context, WebSettings.PART);
        this.context = context;
    }

    @Override
    public void modified(Map<String, ?> properties) {
        Map<String, ?> own = new HashMap<>(KuraSecrets.decrypted(context, properties, WebSettings.TOKEN));
        boolean askedForThisRun = own.containsKey(OVERRIDDEN_KEYS);
        if (askedForThisRun) {
            // The launcher names a sensor in each part that it creates, but this one serves them all.
            own.remove(Bmi160.SENSOR);
        }
        // A single command is over before anybody could look, and must not take the port from a gateway.
        isWanted = askedForThisRun || !own.containsKey(SINGLE_COMMAND);
        super.modified(own);
    }

    @Override
    protected void stop() {
        Optional.ofNullable(site).ifPresent(Site::close);
    }

    @Override
    public Optional<String> warning() {
        if (config.settings().filter(settings -> settings.isClosed).isPresent()) {
            return Optional.of(WebSettings.CLOSED);
        }
        if (config.settings().filter(WebSettings::lacksTokenForCommands).isPresent()) {
            return Optional.of(WebSettings.READ_ONLY);
        }
        Site current = site;
        return current == null ? ServerPackage.whyMissing() : current.problem();
    }

    @Override
    protected void apply(WebSettings settings) {
        if (!isWanted) {
            return;
        }
        Site current = site;
        if (current == null) {
            site = new Site(settings, services, this::feed);
        } else {
            current.configure(settings);
        }
    }

    private Runnable feed(Recent recent) {
        String[] types = {SampleListener.class.getName(), SensorEventListener.class.getName()};
        ServiceRegistration<?> registration = context.registerService(types, recent, null);
        return registration::unregister;
    }
}
