package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the parts made of their first configurations, and whether the run can go on with that. */
final class Verdicts {
    private static final Logger LOG = LoggerFactory.getLogger(Verdicts.class);

    private final Collection<PartSetup> setups;
    private final boolean isGateway;
    private Map<Object, ConfiguredPart> partsBySource = Collections.emptyMap();

    Verdicts(Collection<PartSetup> setups, boolean isGateway) {
        this.setups = setups;
        this.isGateway = isGateway;
    }

    /** Waits for as long as parts keep coming. A gateway then goes on without the rest, which join when they can. */
    void await(Supplier<Map<Object, ConfiguredPart>> parts, int patiencePolls, long pollMillis)
            throws CommandException, InterruptedException {
        List<String> missing = missing();
        for (int idlePolls = 0; !missing.isEmpty() && idlePolls < patiencePolls; idlePolls++) {
            Thread.sleep(pollMillis);
            int before = missing.size();
            partsBySource = parts.get();
            missing = missing();
            if (missing.size() < before) {
                idlePolls = -1;
            }
        }
        if (missing.isEmpty()) {
            return;
        }
        String late = "The parts of these configurations have not started: " + String.join(", ", missing) + ".";
        if (!isGateway) {
            throw CommandException.failed(late);
        }
        LOG.warn("{} The gateway runs on.", late);
    }

    /** A command needs every part. A gateway needs what its options ask for, and a feeder that can run, and logs the rest. */
    void check(List<PartSetup> misnamed) throws CommandException {
        List<String> refusals = new ArrayList<>();
        misnamed.forEach(
                setup -> refusals.add(setup.source + ": " + setup.error().orElse("")));
        boolean hasFeeder = false;
        boolean refusesOption = false;
        for (PartSetup setup : setups) {
            ConfiguredPart part = partsBySource.get(setup.source);
            if (part == null || part.isConfigured()) {
                hasFeeder |= setup.part.equals(PartCatalog.DRIVER) || setup.part.equals(PartCatalog.INPUT);
                continue;
            }
            String error = part.configurationError().orElse("");
            String overridden = setup.properties.get(ConfiguredPart.OVERRIDDEN_KEYS);
            refusals.add(setup.source + (overridden == null ? "" : " with this run's options") + ": " + error);
            refusesOption |= overridden != null && isAbout(error, overridden);
        }
        if (!refusals.isEmpty() && (!isGateway || refusesOption || !hasFeeder)) {
            throw CommandException.wrongUsage(String.join("\nerror: ", refusals));
        }
        setups.forEach(this::logRefusal);
    }

    private void logRefusal(PartSetup setup) {
        ConfiguredPart part = partsBySource.get(setup.source);
        if (part != null) {
            String fallback = part.isConfigured() ? " The last good configuration stays in force." : "";
            part.configurationError()
                    .ifPresent(error -> LOG.error("{}: configuration refused. {}{}", setup.source, error, fallback));
        }
    }

    private static boolean isAbout(String error, String keys) {
        return Arrays.stream(keys.split(","))
                .anyMatch(key -> error.contains(key + " = ")
                        || error.contains("'" + key + "' is not")
                        || error.contains("of " + key + " is not"));
    }

    private List<String> missing() {
        return setups.stream()
                .map(setup -> setup.source)
                .filter(source -> !partsBySource.containsKey(source))
                .collect(Collectors.toList());
    }
}
