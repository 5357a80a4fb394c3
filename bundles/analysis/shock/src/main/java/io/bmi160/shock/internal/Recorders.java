package io.bmi160.shock.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** The recorders of all sensors, with their readings, events and files. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {Recorders.class, ReadingSource.class, EventSource.class, FileSource.class})
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.shock.ShockRecorder",
        uses = ShockRecorder.class)
public final class Recorders extends SensorParts<ShockSettings, Recorder> implements FileSource {
    private final BundleContext context;

    /** Called by Declarative Services. */
    @Activate
    public Recorders(BundleContext context) {
        super(context, ShockSettings.PART, ShockRecorder.class);
        this.context = context;
    }

    @Override
    protected Recorder open(ShockSettings settings, SensorLink link, StateDirectory state) {
        CaptureStore store = new CaptureStore(state, link.name(), CaptureStore::freeBytes);
        // In a test's virtual time, a capture is written before time goes on.
        Executor disk = context.getProperty(SensorParts.MANUAL_TICKS) != null ? Runnable::run : diskThread(link.name());
        return new Recorder(settings, link, store, type -> whyNoEvent(link.name(), type), disk);
    }

    @Override
    public InputStream open(String sensor, String name) throws IOException {
        return of(sensor).orElseThrow(CaptureFolder::noSuchCapture).folder.open(name);
    }

    @Override
    public List<StoredFile> files(String sensor) throws IOException {
        Optional<Recorder> recorder = of(sensor);
        return recorder.isPresent() ? recorder.get().folder.files() : Collections.emptyList();
    }

    @Override
    public List<ReadingSpec> specs() {
        return ShockReadings.SPECS;
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.asList(ShockRecorder.CAPTURE_EVENT, ShockRecorder.UNSTORED_EVENT);
    }

    @Override
    public Optional<String> alarmMessage(SensorEvent event) {
        return ShockAlarm.message(
                event.details(), of(event.sensor()).map(Recorder::thresholdMps2).orElse(0.0));
    }

    /** Asks the event's source. It is looked up at each use: this is an event source itself, so a reference would be circular. */
    private Optional<String> whyNoEvent(String sensor, String type) {
        try {
            for (ServiceReference<EventSource> reference : context.getServiceReferences(EventSource.class, null)) {
                EventSource source = context.getService(reference);
                try {
                    if (source != null && source.eventTypes().contains(type)) {
                        return source.whySilent(sensor, type);
                    }
                } finally {
                    context.ungetService(reference);
                }
            }
        } catch (InvalidSyntaxException | IllegalStateException stopping) {
            return Optional.empty();
        }
        return Optional.of("No installed part sends it. Correct the key events, or install that part.");
    }

    /** The thread lives only while there is something to write, so it needs no shutting down. */
    private static Executor diskThread(String sensor) {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.MILLISECONDS,
                new LinkedBlockingQueue<>(),
                Daemons.named("bmi160-" + sensor + "-shock-writer"));
    }
}
