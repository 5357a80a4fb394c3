package io.bmi160.alarms;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.alarms.watch.AlarmManager;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** Offers the alarm list as readings, its changes as events and its evidence as files. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class AlarmSources implements ReadingSource, EventSource, FileSource {
    private final AlarmManager manager;

    /** Called by Declarative Services. */
    @Activate
    public AlarmSources(@Reference AlarmService service) {
        manager = service.manager;
    }

    @Override
    public String factoryPid() {
        return AlarmsSettings.PID;
    }

    @Override
    public List<ReadingSpec> specs() {
        return AlarmReadings.SPECS;
    }

    @Override
    public List<Reading> read(String sensor) {
        return AlarmReadings.of(manager.listFor(sensor), manager.problemsFor(sensor));
    }

    @Override
    public List<String> eventTypes() {
        return Collections.singletonList(AlarmManager.EVENT);
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        return Optional.empty();
    }

    @Override
    public List<StoredFile> files(String sensor) throws IOException {
        Optional<EvidenceStore> evidence = manager.evidence(sensor);
        return evidence.isPresent() ? evidence.get().files() : Collections.emptyList();
    }

    @Override
    public InputStream open(String sensor, String name) throws IOException {
        return manager.evidence(sensor).orElseThrow(EvidenceStore::noSuchFile).open(name);
    }
}
