package io.bmi160.alarms.watch;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.alarms.list.AlarmList;
import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.AlarmListener.Change;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The alarms of all sensors. It has no thread of its own. Thread-safe. */
public final class AlarmManager implements Alarms {
    /** The type of the event for each change. */
    public static final String EVENT = "alarms.condition";

    private static final Logger LOG = LoggerFactory.getLogger(AlarmManager.class);
    private static final String GATEWAY = "";
    private static final int CHECKS_BETWEEN_TRIES = 10;

    private static final Comparator<Alarm> WORST_FIRST = Comparator.comparing(Alarm::isActive)
            .thenComparing(Alarm::level)
            .thenComparing(Alarm::since)
            .reversed();

    private final Gateway gateway;
    private final Executor disk;
    private final Announcer announcer;
    private final Map<String, SensorAlarms> bySensor = new ConcurrentSkipListMap<>();
    private volatile Limits limits;
    private volatile Set<String> sensorNames = Collections.emptySet();

    /** Whether each is simulated, for the folders whose stored lists have been taken up. */
    private Set<Boolean> origins = Collections.emptySet();

    private long checks;

    /** Reads the stored alarms. Each executor runs one task at a time, in order. */
    public AlarmManager(Gateway gateway, Limits limits, Executor disk, Executor listenerThread) {
        this.gateway = gateway;
        this.limits = limits;
        this.disk = disk;
        announcer = new Announcer(gateway, listenerThread);
        followSensors();
    }

    /** Takes other settings. */
    public void configure(Limits changed) {
        limits = changed;
    }

    @Override
    public List<Alarm> list() {
        return Collections.unmodifiableList(bySensor.values().stream()
                .flatMap(alarms -> alarms.list.alarms().stream())
                .sorted(WORST_FIRST)
                .collect(Collectors.toList()));
    }

    /** Returns a sensor's alarms, with those that have no sensor to show them. */
    public List<Alarm> listFor(String sensor) {
        return list().stream().filter(alarm -> showsAt(sensor, alarm.sensor())).collect(Collectors.toList());
    }

    @Override
    public List<Alarm> acknowledge(Predicate<Alarm> chosen) throws IOException {
        List<Alarm> acknowledged = new ArrayList<>();
        List<SensorAlarms> changed = new ArrayList<>();
        for (SensorAlarms alarms : bySensor.values()) {
            if (alarms.list.alarms().stream().anyMatch(chosen)
                    || alarms.list.problem().isPresent()) {
                alarms.state.startSaving();
                acknowledged.addAll(alarms.list.acknowledge(chosen));
                changed.add(alarms);
            }
        }
        announcer.sendEvents();
        changed.forEach(alarms -> alarms.list.save());
        for (SensorAlarms alarms : changed) {
            if (alarms.list.saveProblem().isPresent()) {
                throw new IOException("The acknowledgement is not stored, so a restart undoes it. "
                        + alarms.list.saveProblem().get());
            }
        }
        acknowledged.sort(WORST_FIRST);
        return acknowledged;
    }

    /** Returns why alarms may be missing from the list, now or after a restart. */
    public List<String> listProblems() {
        return problems(sensor -> true, alarms -> Stream.of(alarms.list.problem()));
    }

    /** Returns what is wrong with storing the alarms of {@link #listFor} and their evidence. */
    public List<String> problemsFor(String sensor) {
        return problems(
                other -> showsAt(sensor, other), alarms -> Stream.of(alarms.list.problem(), alarms.evidence.problem()));
    }

    /** Returns a sensor's evidence, if it has a list. */
    public Optional<EvidenceStore> evidence(String sensor) {
        return Optional.ofNullable(bySensor.get(sensor)).map(alarms -> alarms.evidence);
    }

    /** Takes a sensor's samples. It allocates nothing. */
    public void onSamples(SampleBatch batch) {
        of(batch.sensor()).evidence.add(batch);
    }

    /** Takes a sensor's event. */
    public void onEvent(SensorEvent event) {
        if (!event.type().equals(EVENT)) {
            of(event.sensor()).onEvent(event);
            announcer.sendEvents();
        }
    }

    /** Takes the news that a sensor's state has changed. */
    public void onStatus(String sensor) {
        Optional.ofNullable(drivers().get(sensor))
                .ifPresent(driver -> of(sensor).onStatus(driver));
        announcer.sendEvents();
    }

    /** Notes who sends events, in a command that runs alone and so without checks. */
    public void noteEventSources(String sensor) {
        of(sensor).noteEventSources();
    }

    /** Looks at the sensors, the parts and the clock. Call it every second, on one thread. */
    public void check() {
        followSensors();
        Map<String, Bmi160> drivers = drivers();
        Map<String, List<ConfiguredPart>> parts = gateway.parts();
        parts.forEach((sensor, configured) -> {
            if (configured.stream().anyMatch(part -> part.configurationError().isPresent())) {
                of(sensor).isInUse = true;
            }
        });
        boolean triesAgain = ++checks % CHECKS_BETWEEN_TRIES == 0;
        bySensor.forEach((sensor, alarms) -> {
            alarms.check(Optional.ofNullable(drivers.get(sensor)), parts.getOrDefault(sensor, Collections.emptyList()));
            if (triesAgain && alarms.list.saveProblem().isPresent()) {
                alarms.saveSoon();
            }
        });
        announcer.sendEvents();
    }

    /** For a command that runs alone, and so without checks: lists what stands in the parts' own stored state. */
    public void catchUp() {
        followSensors();
        sensorNames.forEach(sensor -> of(sensor).catchUp());
    }

    /** Has the disk's thread store what is left. */
    public void saveSoon() {
        bySensor.values().forEach(SensorAlarms::saveSoon);
    }

    /**
     * Gives each sensor the list of its kind, real or simulated. The stored lists of sensors that are gone are shown only by
     * a gateway with a sensor of their kind, so that a run on the simulator neither shows nor ends a real alarm.
     */
    public synchronized void followSensors() {
        sensorNames = drivers().keySet();
        Set<Boolean> kinds = new TreeSet<>();
        for (String sensor : sensorNames) {
            boolean isSimulated = gateway.isSimulated(sensor);
            kinds.add(isSimulated);
            SensorAlarms current = bySensor.get(sensor);
            boolean fits = current != null && current.state.isSimulated() == isSimulated;
            (fits ? of(sensor) : open(sensor, isSimulated)).isInUse = true;
        }
        if (kinds.isEmpty()) {
            kinds = origins.isEmpty() ? Collections.singleton(false) : origins;
        }
        if (!kinds.equals(origins)) {
            origins = kinds;
            takeUpStoredLists();
        }
    }

    private void takeUpStoredLists() {
        of(GATEWAY).isInUse = true;
        for (SensorAlarms alarms : new ArrayList<>(bySensor.values())) {
            if (!alarms.isInUse && !origins.contains(alarms.state.isSimulated())) {
                bySensor.remove(alarms.sensor);
                announceAll(alarms);
            }
        }
        for (boolean isSimulated : origins) {
            StateDirectory state = gateway.state().ofSensor(isSimulated);
            try {
                state.names(AlarmList.FILE_PREFIX).stream()
                        .map(file -> file.substring(AlarmList.FILE_PREFIX.length()))
                        .filter(sensor -> !bySensor.containsKey(sensor))
                        .forEach(sensor -> open(sensor, isSimulated));
            } catch (IOException failure) {
                LOG.warn("Cannot look for the alarms of removed sensors in {}: {}", state, Disk.cause(failure));
            }
        }
    }

    private SensorAlarms of(String sensor) {
        SensorAlarms alarms = bySensor.get(sensor);
        return alarms != null ? alarms : openIfAbsent(sensor);
    }

    private synchronized SensorAlarms openIfAbsent(String sensor) {
        SensorAlarms alarms = bySensor.get(sensor);
        return alarms != null ? alarms : open(sensor, !sensor.isEmpty() && gateway.isSimulated(sensor));
    }

    private SensorAlarms open(String sensor, boolean isSimulated) {
        SensorAlarms opened = new SensorAlarms(sensor, isSimulated, gateway, () -> limits, disk, announcer);
        opened.list.problem().ifPresent(problem -> LOG.warn("{}", problem));
        Optional.ofNullable(bySensor.put(sensor, opened)).ifPresent(this::announceAll);
        opened.list.dropEvidence(opened.evidence::lacks);
        announceAll(opened);
        return opened;
    }

    private void announceAll(SensorAlarms alarms) {
        alarms.list.alarms().forEach(alarm -> announcer.onAlarm(Change.REVISED, alarm));
    }

    private Map<String, Bmi160> drivers() {
        return gateway.all(Bmi160.class).stream()
                .collect(Collectors.toMap(Bmi160::sensor, driver -> driver, (first, second) -> first));
    }

    private boolean showsAt(String sensor, String owner) {
        return owner.equals(sensor) || !sensorNames.contains(owner);
    }

    private List<String> problems(Predicate<String> ofSensor, Function<SensorAlarms, Stream<Optional<String>>> kinds) {
        return bySensor.values().stream()
                .filter(alarms -> ofSensor.test(alarms.sensor))
                .flatMap(kinds)
                .filter(Optional::isPresent)
                .map(Optional::get)
                .collect(Collectors.toList());
    }
}
