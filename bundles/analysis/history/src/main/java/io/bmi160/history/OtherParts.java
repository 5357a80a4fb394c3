package io.bmi160.history;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.collect.Sampler;
import io.bmi160.kit.part.SensorParts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/** Looks the other parts up at each use. References would be circular, since this part has readings and a configuration too. */
final class OtherParts {
    private final BundleContext context;
    private final String sensor;
    private final Consumer<ReadingSource> onResults;
    private final Map<SensorParts<?, ?>, Consumer<String>> watchers = new HashMap<>();
    private boolean isClosed;

    /** {@code onResults} is called on a part's thread when that has made a result for the sensor. */
    OtherParts(BundleContext context, String sensor, Consumer<ReadingSource> onResults) {
        this.context = context;
        this.sensor = sensor;
        this.onResults = onResults;
    }

    /** Returns the sources, and from now on watches these and no others. */
    List<ReadingSource> watchReadingSources() {
        List<ReadingSource> sources = all(ReadingSource.class);
        watch(sources);
        return sources;
    }

    List<ReadingSpec> specs() {
        return all(ReadingSource.class).stream()
                .flatMap(source -> Sampler.specs(source).stream())
                .collect(Collectors.toList());
    }

    List<ConfiguredPart> configuredParts() {
        return all(ConfiguredPart.class);
    }

    synchronized void close() {
        watch(Collections.emptyList());
        isClosed = true;
    }

    private synchronized void watch(List<ReadingSource> sources) {
        for (SensorParts<?, ?> watched : new ArrayList<>(watchers.keySet())) {
            if (!sources.contains(watched)) {
                watched.resultWatchers.remove(watchers.remove(watched));
            }
        }
        for (ReadingSource source : sources) {
            if (source instanceof SensorParts && !watchers.containsKey(source) && !isClosed) {
                Consumer<String> watcher = name -> {
                    if (name.equals(sensor)) {
                        onResults.accept(source);
                    }
                };
                watchers.put((SensorParts<?, ?>) source, watcher);
                ((SensorParts<?, ?>) source).resultWatchers.add(watcher);
            }
        }
    }

    /** They stay in use until they leave, so that a delayed component is not made anew each time. */
    private <T> List<T> all(Class<T> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .collect(Collectors.toList());
        } catch (InvalidSyntaxException | IllegalStateException bundleStopped) {
            return Collections.emptyList();
        }
    }
}
