package io.bmi160.kura.tamper;

import static org.eclipse.kura.security.tamper.detection.TamperDetectionProperties.TIMESTAMP_PROPERTY_KEY;
import static org.eclipse.kura.type.TypedValues.newLongValue;
import static org.eclipse.kura.type.TypedValues.newStringValue;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kit.part.AccessComponent;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.security.tamper.detection.TamperDetectionService;
import org.eclipse.kura.security.tamper.detection.TamperStatus;
import org.eclipse.kura.type.TypedValue;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.event.EventAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One tamper detector. It activates, and reports its flag, whatever its settings, its sensor and the disk do. */
@Component(
        name = TamperSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {TamperDetectionService.class, ConfigurableComponent.class, ConfiguredPart.class})
public final class TamperComponent extends AccessComponent<TamperSettings>
        implements TamperDetectionService, ConfigurableComponent {
    private static final Logger LOG = LoggerFactory.getLogger(TamperComponent.class);
    private static final long RECHECK_SECONDS = 10;

    private final String pid;
    private final TamperLatch flag;
    private final TamperEventPoster announcer;
    private final NamedService<SensorEventListener> listener;
    private final ScheduledExecutorService timer = Daemons.timer("bmi160-kura-tamper");
    private String loggedProblem = "";

    /** Called by Declarative Services. */
    @Activate
    public TamperComponent(
            BundleContext context,
            Map<String, Object> properties,
            @Reference(name = "TamperLatches") TamperLatches flags) {
        super(context, TamperSettings.PART);
        config.update(properties);
        pid = String.valueOf(properties.getOrDefault("kura.service.pid", properties.get(Constants.SERVICE_PID)));
        // The flag is the detector's and not the sensor's, so that no edit of the form clears it.
        flag = flags.of(pid);
        announcer = new TamperEventPoster(pid, this::getTamperStatus);
        listener = new NamedService<>(context, SensorEventListener.class, this::onEvent);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindEventAdmin(EventAdmin admin) {
        announcer.add(admin);
    }

    void unbindEventAdmin(EventAdmin admin) {
        announcer.remove(admin);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The recheck ends with the timer.
    public void activate(Map<String, ?> properties) {
        config.settings().ifPresent(this::apply);
        // Not at once: while Kura starts, the sensor's parts may still be on their way.
        timer.scheduleWithFixedDelay(
                () -> Restarts.run(this::recheck, timer::isShutdown),
                RECHECK_SECONDS,
                RECHECK_SECONDS,
                TimeUnit.SECONDS);
    }

    @Override
    protected void apply(TamperSettings settings) {
        listener.publish(settings.sensor);
    }

    @Override
    protected void stop() {
        listener.withdraw();
        timer.shutdown();
    }

    @Override
    public String getDisplayName() {
        return config.settings()
                .map(settings -> settings.displayName)
                .filter(name -> !name.isEmpty())
                .orElse("BMI160 " + sensor());
    }

    @Override
    public TamperStatus getTamperStatus() {
        Map<String, TypedValue<?>> properties = new HashMap<>();
        Optional<Tampering> tampering = flag.tampering();
        tampering.ifPresent(first -> {
            properties.put(TIMESTAMP_PROPERTY_KEY.getValue(), newLongValue(first.wallMillis));
            properties.put(Tampering.CAUSE, newStringValue(first.cause));
            if (!first.sensor.isEmpty()) {
                properties.put(Bmi160.SENSOR, newStringValue(first.sensor));
            }
        });
        String problem = problem();
        if (!problem.isEmpty()) {
            properties.put("problem", newStringValue(problem));
        }
        return new TamperStatus(tampering.isPresent(), properties);
    }

    @Override
    @SuppressWarnings("deprecation") // Kura deprecates INTERNAL_ERROR, the one code that fits and keeps a message.
    public void resetTamperStatus() throws KuraException {
        try {
            flag.reset(this::announce);
        } catch (IOException failure) {
            // Kura has no wording for IO_ERROR, and would drop this message.
            throw new KuraException(
                    KuraErrorCode.INTERNAL_ERROR,
                    failure,
                    "The flag stays set, since its reset cannot be stored: " + failure);
        }
    }

    /** Tries a failed write again, and logs what has gone wrong or come right. */
    void recheck() {
        flag.saveIfNeeded();
        String problem = problem();
        if (problem.isEmpty() && !loggedProblem.isEmpty()) {
            LOG.info("Tamper detector {}: in order again.", pid);
        } else if (!problem.equals(loggedProblem)) {
            LOG.warn("Tamper detector {}: {}", pid, problem);
        }
        loggedProblem = problem;
    }

    private void onEvent(SensorEvent event) {
        boolean chosen = config.settings()
                .filter(settings -> settings.eventTypes.contains(event.type()))
                .isPresent();
        // Any of the lost ones may have been a chosen one.
        if (chosen || event.lostBefore() > 0) {
            String cause = chosen ? event.type() : Tampering.EVENTS_LOST;
            flag.set(new Tampering(cause, event.sensor(), event.wallTime().toEpochMilli()), this::announce);
        }
    }

    private void announce() {
        LOG.warn(
                "Tamper detector {}: {}.",
                pid,
                flag.tampering().map(first -> "set by " + first.cause).orElse("reset"));
        announcer.announce();
    }

    private String problem() {
        StringJoiner sentences = new StringJoiner(" ");
        configurationError().ifPresent(sentences::add);
        config.settings()
                .flatMap(settings -> Coverage.whyUndetectable(settings, sources))
                .ifPresent(sentences::add);
        flag.problem().ifPresent(sentences::add);
        return sentences.toString();
    }
}
