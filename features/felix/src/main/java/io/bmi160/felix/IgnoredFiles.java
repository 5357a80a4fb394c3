package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers a refusal for each file that reaches no part, so that it shows wherever the parts' own refusals do. */
final class IgnoredFiles {
    private static final Logger LOG = LoggerFactory.getLogger(IgnoredFiles.class);

    private final BundleContext context;
    private final Map<PartSetup, ServiceRegistration<?>> shown = new HashMap<>();
    private final List<PartSetup> unlogged = new ArrayList<>();

    IgnoredFiles(BundleContext context) {
        this.context = context;
    }

    @SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
    void show(List<PartSetup> setups) {
        shown.entrySet().removeIf(entry -> {
            boolean isOutdated = setups.stream().noneMatch(setup -> isSameFile(setup, entry.getKey()));
            if (isOutdated) {
                entry.getValue().unregister();
            }
            return isOutdated;
        });
        for (PartSetup setup : setups) {
            if (setup.isIgnored && shown.keySet().stream().noneMatch(known -> isSameFile(known, setup))) {
                unlogged.add(setup);
                Map<String, String> properties = Collections.singletonMap(PartSetup.SOURCE_KEY, setup.source);
                shown.put(
                        setup,
                        context.registerService(ConfiguredPart.class, new Refusal(setup), new Hashtable<>(properties)));
            }
        }
    }

    void logNew() {
        unlogged.forEach(setup -> LOG.error(
                "{}: configuration refused. {}", setup.source, setup.error().orElse("")));
        unlogged.clear();
    }

    private static boolean isSameFile(PartSetup one, PartSetup other) {
        return one.source.equals(other.source) && one.isSameAs(other);
    }

    private static final class Refusal implements ConfiguredPart {
        private final PartSetup setup;

        Refusal(PartSetup setup) {
            this.setup = setup;
        }

        @Override
        public String part() {
            return setup.part;
        }

        @Override
        public String sensor() {
            return setup.sensor();
        }

        @Override
        public boolean isConfigured() {
            return false;
        }

        /** It names the file, since a reading has no other place for that. */
        @Override
        public Optional<String> configurationError() {
            return setup.error().map(error -> setup.fileName() + " is ignored. " + error);
        }
    }
}
