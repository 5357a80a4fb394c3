package io.bmi160.shock.internal;

import io.bmi160.api.bus.Playback;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.support.part.Analyses;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The recorders of all sensors, and what they offer to the ways in. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {Recorders.class, ReadingSource.class, EventSource.class, FileSource.class})
public final class Recorders extends Analyses<ShockSettings, Recorder>
        implements ReadingSource, EventSource, FileSource {
    private final OtherParts otherParts;
    private final BundleContext context;
    private final Set<String> sensors = ConcurrentHashMap.newKeySet();
    private final SynchronousBundleListener stopListener = this::flushIfFrameworkStops;

    /** Called by Declarative Services. */
    @Activate
    public Recorders(BundleContext context) {
        super(context, ShockMetatype.PID, ShockRecorder.class);
        otherParts = new OtherParts(context);
        this.context = context;
        context.addBundleListener(stopListener);
    }

    @Deactivate
    void deactivate() {
        context.removeBundleListener(stopListener);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addPlayback(Playback playback) {
        otherParts.playbacks.add(playback);
    }

    void removePlayback(Playback playback) {
        otherParts.playbacks.remove(playback);
    }

    @Override
    protected Recorder open(ShockSettings settings, SensorLink link, StateDirectory state) {
        sensors.add(link.name());
        return new Recorder(
                settings, link, new Store(state, link.name(), Store::freeBytes), otherParts, diskThread(link.name()));
    }

    @Override
    public InputStream open(String sensor, String name) throws IOException {
        return of(sensor).orElseThrow(Folder::noSuchCapture).folder.open(name);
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
    public List<Reading> read(String sensor) {
        return of(sensor).map(ShockReadings::of).orElse(Collections.emptyList());
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.asList(ShockRecorder.CAPTURE_EVENT, ShockRecorder.UNSTORED_EVENT);
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        return of(sensor).map(Recorder::whyIdle).orElseGet(() -> Optional.of(unconfigured(sensor)));
    }

    /** The bundles stop in any order, so those that pass an event on may be gone before the driver or this one. */
    private void flushIfFrameworkStops(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPING && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            sensors.forEach(sensor -> of(sensor).ifPresent(Recorder::flush));
        }
    }

    /** The thread lives only while there is something to write, so it needs no shutting down. */
    static Executor diskThread(String sensor) {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.MILLISECONDS,
                new LinkedBlockingQueue<>(),
                Daemons.named("bmi160-" + sensor + "-shock-writer"));
    }
}
