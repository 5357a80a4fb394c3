package io.bmi160.felix;

import static io.bmi160.api.command.CommandException.wrongUsage;
import static io.bmi160.felix.PartCatalog.INPUT;
import static io.bmi160.felix.PartCatalog.SIMULATOR;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The keys that the command line sets for this run, on top of whatever the files say. */
final class Overrides {
    private static final Logger LOG = LoggerFactory.getLogger(Overrides.class);
    private static final String PASSWORD = "password";
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\s*(?:io\\.bmi160\\.)?([\\w-]+)\\.([\\w.-]+)\\s*=(.*)", Pattern.DOTALL);

    private final Map<String, Map<String, String>> keysByPart = new TreeMap<>();
    private Optional<String> chosenSensor = Optional.empty();
    private boolean needsSimulator;

    void set(String assignment) throws CommandException {
        Matcher match = ASSIGNMENT.matcher(assignment);
        if (!match.matches()) {
            // What follows the key may be a secret.
            throw wrongUsage("--set takes PART.KEY=VALUE, such as driver.accel.rate.hz=1600, not '"
                    + assignment.replaceFirst("(?s)([^\\w.-]).+", "$1...") + "'.");
        }
        put(match.group(1).toLowerCase(Locale.ROOT), match.group(2).toLowerCase(Locale.ROOT), match.group(3));
    }

    void replay(String file) {
        put(SIMULATOR, "replay", file);
        holdUntilCommandListens();
    }

    void input(String file) {
        put(INPUT, "file", file);
    }

    void nameColumns(String columns) throws CommandException {
        if (!hasInput()
                && !keysByPart.getOrDefault(SIMULATOR, Collections.emptyMap()).containsKey("replay")) {
            throw wrongUsage("--columns describes a recording. Give one with --input or --replay.");
        }
        put(hasInput() ? INPUT : SIMULATOR, "columns", columns);
    }

    boolean hasInput() {
        return sets(INPUT);
    }

    boolean sets(String part) {
        return keysByPart.containsKey(part);
    }

    void runInVirtualTime() {
        put(SIMULATOR, "time", "virtual");
        holdUntilCommandListens();
    }

    /** Names the sensor of the parts that have no file. */
    void chooseSensor(String name) {
        chosenSensor = Optional.of(name);
    }

    /** Returns whether {@code --replay} or {@code --fast} adds a simulator to a set-up that has none. */
    boolean addsSimulatorTo(Collection<PartSetup> files) {
        return needsSimulator && files.stream().noneMatch(file -> file.part.equals(SIMULATOR));
    }

    /** The parts themselves refuse unknown keys. */
    void check(Collection<PartSetup> files, PartCatalog parts) throws CommandException {
        for (String part : keysByPart.keySet()) {
            if (!parts.names().contains(part)) {
                throw wrongUsage("--set takes PART.KEY=VALUE, and '" + part + "' is not a part. The parts are: "
                        + String.join(", ", parts.names()) + ".");
            }
            if (hasInput() && parts.leadsToChip(part)) {
                throw wrongUsage(
                        "With --input the recording is the sensor, and there is no " + part + ". Leave out --set "
                                + part + ".KEY and --replay, or use --replay alone for a simulated chip.");
            }
        }
        Set<String> sensors = sensorsOf(files, parts);
        if (hasInput() && sensors.size() > 1 && !chosenSensor.isPresent()) {
            throw wrongUsage("The configurations name several sensors. Say with --sensor which one --input stands for: "
                    + String.join(", ", sensors) + ".");
        }
    }

    /** Overrides every configuration of a part, and creates one for a part that has none. */
    List<PartSetup> applyTo(Collection<PartSetup> files, PartCatalog parts) {
        List<PartSetup> setups = new ArrayList<>(files);
        setups.removeIf(file -> hasInput() && parts.leadsToChip(file.part));
        Set<String> sensors = sensorsOf(files, parts);
        String sensor =
                chosenSensor.orElse(sensors.size() == 1 ? sensors.iterator().next() : Bmi160.DEFAULT_SENSOR);
        keysByPart.forEach((part, keys) -> {
            if (files.stream().noneMatch(file -> file.part.equals(part))) {
                setups.add(new PartSetup(part, "the " + part, Collections.singletonMap(Bmi160.SENSOR, sensor)));
            }
            Map<String, String> marked = new TreeMap<>(keys);
            marked.put(ConfiguredPart.OVERRIDDEN_KEYS, String.join(",", keys.keySet()));
            setups.replaceAll(setup -> setup.part.equals(part)
                    ? withOwnName(withoutMisdirectedPassword(setup, keys), keys, parts)
                            .with(marked)
                    : setup);
        });
        return setups;
    }

    private static Set<String> sensorsOf(Collection<PartSetup> files, PartCatalog parts) {
        return files.stream()
                .filter(file -> !file.error().isPresent() && !parts.servesAllSensors(file.part))
                .map(PartSetup::sensor)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A file's password was written for that file's server and user. */
    private static PartSetup withoutMisdirectedPassword(PartSetup file, Map<String, String> keys) {
        if (!(replaces(keys, "url", file) || replaces(keys, "user", file))
                || keys.containsKey(PASSWORD)
                || file.properties.getOrDefault(PASSWORD, "").isEmpty()) {
            return file;
        }
        LOG.warn("The password in {} is not sent, because --set names another url or user.", file.source);
        return file.with(Collections.singletonMap(PASSWORD, ""));
    }

    /** What a part has stored under the file's name, such as a queue, is for the file's server. */
    private static PartSetup withOwnName(PartSetup file, Map<String, String> keys, PartCatalog parts) {
        return replaces(keys, "url", file) && parts.identityKey(file.part).equals("name")
                ? file.with(Collections.singletonMap("name", parts.identityIn(file.part, file.properties) + "-trial"))
                : file;
    }

    private static boolean replaces(Map<String, String> keys, String key, PartSetup file) {
        String own = PartSetup.word(file.properties, key, "");
        return keys.containsKey(key) && !own.isEmpty() && !own.equals(PartSetup.word(keys, key, ""));
    }

    private void holdUntilCommandListens() {
        put(SIMULATOR, "start", "manual");
        needsSimulator = true;
    }

    private void put(String part, String key, String value) {
        keysByPart.computeIfAbsent(part, first -> new TreeMap<>()).put(key, value);
    }
}
