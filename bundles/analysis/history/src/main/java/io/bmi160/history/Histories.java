package io.bmi160.history;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.RemoteCommand;
import io.bmi160.api.command.RemoteCommandListener;
import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.collect.BatchClock;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.kit.result.BatchTimes;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** The histories of all sensors. Without a configuration it has no thread, and loads nothing of SQLite. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {Histories.class, History.class, ReadingSource.class, RemoteCommandListener.class})
public final class Histories extends SensorParts<HistorySettings, Recorder>
        implements HistoryQueries, RemoteCommandListener {
    private static final long SETTLING_MILLIS = 300;

    private final BundleContext context;

    /** Called by Declarative Services. */
    @Activate
    public Histories(BundleContext context) {
        super(context, HistorySettings.PART);
        this.context = context;
    }

    @Override
    protected Recorder open(HistorySettings settings, SensorLink link, StateDirectory state) {
        return new Recorder(settings, link, state, context);
    }

    @Override
    public List<ReadingSpec> specs() {
        return HistoryReadings.SPECS;
    }

    @Override
    public Optional<HistoryStatus> status(String sensor) {
        return of(sensor).map(Recorder::status);
    }

    @Override
    public SensorHistory historyOf(String sensor) throws IOException {
        return of(sensor).orElseThrow(() -> new IOException(unconfigured(sensor))).history;
    }

    @Override
    public void onRemoteCommand(RemoteCommand command) {
        all().forEach(recorder -> recorder.onRemoteCommand(command));
    }

    /** Returns the span that a command asks for. Before that it records, for {@code --seconds} or to the end of a recording. */
    Span recordIfAsked(Invocation invocation) throws CommandException, IOException, InterruptedException {
        String sensor = invocation.sensor().sensor();
        Recorder recorder = require(sensor);
        // A mistake shows before a long run.
        Span span = Span.of(invocation, recorder.history.now());
        boolean isTrial = recorder.waitsInVirtualTime();
        if (!invocation.has("--seconds") && !(isTrial && invocation.isReplay())) {
            return span;
        }
        BatchClock clock = requireForChange(sensor).virtualClock;
        Instant[] recorded = new Instant[2];
        invocation.stream(invocation.seconds(), (batch, untilNanos) -> {
            if (isTrial) {
                clock.stopAt(untilNanos);
            }
            recorded[0] = recorded[0] != null ? recorded[0] : batch.wallTime(BatchTimes.startNanos(batch));
            recorded[1] = batch.wallTime(Math.min(untilNanos, batch.readNanos()));
        });
        if (recorded[0] == null) {
            return span;
        }
        // The parts may still be at work on the last samples, and a capture is reported once it is on the disk.
        Thread.sleep(SETTLING_MILLIS);
        return Span.of(invocation, recorded[1], recorded[0].minusMillis(1), recorded[1]);
    }
}
