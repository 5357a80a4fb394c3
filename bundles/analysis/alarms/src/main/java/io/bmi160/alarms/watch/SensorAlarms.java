package io.bmi160.alarms.watch;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.alarms.list.AlarmList;
import io.bmi160.alarms.list.Rise;
import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.AlarmListener;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.kit.result.SpectrumTable;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One sensor's list, evidence and watches. The sensor may be gone, and the empty name stands for the gateway. Thread-safe. */
final class SensorAlarms implements EvidenceStore.Host {
    private static final String DRIVER = "driver";

    final String sensor;
    final StateDirectory state;
    final AlarmList list;
    final EvidenceStore evidence;

    /** Whether it has been more than a file in this run. */
    volatile boolean isInUse;

    private final Gateway gateway;
    private final Supplier<Limits> limits;
    private final Executor disk;
    private final AtomicBoolean isSaveWaiting = new AtomicBoolean();
    private final SavePace pace;
    private final PartWatch parts;
    private final OutageWatch outages;
    private final ConfigurationWatch configurations;
    private final Absence absence;

    SensorAlarms(
            String sensor,
            boolean isSimulated,
            Gateway gateway,
            Supplier<Limits> limits,
            Executor disk,
            AlarmListener listener) {
        this.sensor = sensor;
        this.gateway = gateway;
        this.limits = limits;
        this.disk = disk;
        pace = new SavePace(gateway.nanoTime());
        state = gateway.state().ofSensor(isSimulated);
        list = new AlarmList(sensor, state, gateway::now, gateway::bootMillis, (change, alarm) -> {
            listener.onAlarm(change, alarm);
            pace.noteChange();
            saveIfDue();
        });
        evidence = new EvidenceStore(sensor, state, this);
        parts = new PartWatch(sensor, gateway, list, evidence);
        outages = new OutageWatch(gateway, list, evidence);
        configurations = new ConfigurationWatch(sensor, gateway, list);
        absence = new Absence(gateway);
    }

    synchronized void onEvent(SensorEvent event) {
        parts.onEvent(event);
    }

    synchronized void onStatus(Bmi160 driver) {
        outages.check(driver, limits.get().downNanos);
    }

    synchronized void noteEventSources() {
        parts.noteEventSources();
    }

    synchronized void catchUp() {
        parts.catchUp();
    }

    synchronized void check(Optional<Bmi160> driver, List<ConfiguredPart> configured) {
        list.redate();
        list.dropEvidence(evidence::lacks);
        saveIfDue();
        configurations.check(configured, driver);
        if (driver.isPresent()) {
            absence.present(DRIVER);
            onStatus(driver.get());
            parts.check(configured.stream().map(ConfiguredPart::part).collect(Collectors.toSet()));
        } else if (!sensor.isEmpty() && absence.isRemoved(DRIVER, sensor)) {
            onGone();
        }
    }

    /** Has the disk's thread save the list. However slow that is, one such task waits at most. */
    void saveSoon() {
        if (!isSaveWaiting.getAndSet(true)) {
            disk.execute(() -> {
                isSaveWaiting.set(false);
                save();
            });
        }
    }

    void save() {
        try {
            if (gateway.isWriter()) {
                state.startSaving();
                list.save();
            }
        } catch (IOException heldElsewhere) {
            // The list reports that.
            list.save();
        }
    }

    @Override
    public long quotaBytes() {
        return gateway.isWriter() ? limits.get().quotaBytes : 0;
    }

    @Override
    public long nanoTime() {
        return gateway.nanoTime();
    }

    @Override
    public Optional<SpectrumTable> spectrum() {
        return SpectrumTable.of(gateway.all(SpectrumSource.class), sensor);
    }

    @Override
    public boolean isNamed(String file) {
        return list.alarms().stream().anyMatch(alarm -> alarm.evidence().contains(file));
    }

    @Override
    public void onDisk(Runnable task) {
        disk.execute(task);
    }

    private void saveIfDue() {
        if (pace.isDue(list.alarms(), gateway.nanoTime())) {
            saveSoon();
        }
    }

    private void onGone() {
        if (gateway.isStarting(DRIVER, sensor)) {
            String message = "The driver of " + sensor + " is configured, but does not run. Start its bundle.";
            list.raise(new Rise(Alarm.SENSOR, Alarm.Level.ALARM, gateway.now(), message), AlarmList.Evidence.NONE);
            return;
        }
        list.alarms().stream()
                .filter(alarm -> !alarm.name().equals(Alarm.CONFIGURATION))
                .forEach(alarm -> list.end(alarm.name(), gateway.now(), "The sensor was then removed."));
    }
}
