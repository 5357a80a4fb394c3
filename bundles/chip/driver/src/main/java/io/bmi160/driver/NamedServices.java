package io.bmi160.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The services of a kind of which each sensor uses one, such as buses. Not thread-safe.
 *
 * @param <T> the kind
 */
final class NamedServices<T> {
    private static final Logger LOG = LoggerFactory.getLogger(NamedServices.class);

    private final List<T> services = new ArrayList<>();
    private final Function<T, String> sensorOf;
    private final Function<T, String> descriptionOf;
    private final Predicate<T> isStandIn;
    private List<T> lastRivals = new ArrayList<>();

    NamedServices(Function<T, String> sensorOf, Function<T, String> descriptionOf, Predicate<T> isStandIn) {
        this.sensorOf = sensorOf;
        this.descriptionOf = descriptionOf;
        this.isStandIn = isStandIn;
    }

    void put(T service) {
        if (!services.contains(service)) {
            services.add(service);
        }
    }

    void remove(T service) {
        services.remove(service);
    }

    /** Returns the oldest with this sensor name, so that a newcomer does not interrupt the sensor. A stand-in comes last. */
    @Nullable
    T choose(String sensor) {
        List<T> rivals = services.stream()
                .filter(service -> sensor.equals(sensorOf.apply(service)))
                .sorted(Comparator.comparing(isStandIn::test))
                .collect(Collectors.toList());
        if (rivals.size() > 1 && !rivals.equals(lastRivals)) {
            LOG.warn(
                    "{}: {} all have this sensor name, and the driver uses the first. Remove or rename the others.",
                    sensor,
                    rivals.stream().map(descriptionOf).collect(Collectors.joining("; ")));
        }
        lastRivals = rivals;
        return rivals.isEmpty() ? null : rivals.get(0);
    }
}
