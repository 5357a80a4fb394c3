package io.bmi160.kit.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.support.config.Part;
import io.bmi160.support.state.StateDirectory;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class SensorPartsTest {
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final AtomicInteger registered = new AtomicInteger();
    private final CountDownLatch ticks = new CountDownLatch(2);
    private boolean bundleHasStopped;
    private final BundleContext context = fake(BundleContext.class, method -> switch (method) {
        case "registerService" -> {
            registered.incrementAndGet();
            yield fake(ServiceRegistration.class, unregister -> registered.decrementAndGet());
        }
        case "getServiceReferences" -> List.of();
        case "removeServiceListener", "removeBundleListener" -> {
            if (bundleHasStopped) {
                throw new IllegalStateException("The context is no longer valid");
            }
            yield null;
        }
        default -> null;
    });
    private final SensorParts<String, Probe> parts =
            new SensorParts<>(context, new Part<>("io.bmi160.probe", "", "", values -> ""), Probe.class) {
                @Override
                protected Probe open(String settings, SensorLink link, StateDirectory state) {
                    log.add("open " + link.name() + " " + settings);
                    return new Probe(link);
                }
            };

    @Test
    void aSecondConfigurationOfOneSensorIdlesUntilItIsRenamedOrTheFirstLeaves() {
        Configuration first = new Configuration();
        Configuration second = new Configuration();
        parts.put(first, "a");
        parts.put(second, "b");
        parts.put(first, "c");
        second.sensor = "pump";
        parts.put(second, "d");
        second.sensor = "imu0";
        parts.put(second, "e");
        parts.remove(first);
        assertThat(registered).hasValue(2);
        parts.remove(second);

        assertThat(log)
                .containsExactly(
                        "open imu0 a",
                        "configure c",
                        "open pump d",
                        "close pump",
                        "close imu0",
                        "open imu0 e",
                        "close imu0");
        assertThat(registered).hasValue(0);
        assertThatThrownBy(() -> parts.require("imu0")).hasMessageContaining("io.bmi160.probe");
    }

    @Test
    void ticksGoOnAfterOneHasThrownAndAMissingDriverCountsAsDown() throws Exception {
        Configuration part = new Configuration();
        parts.put(part, "a");

        assertThat(ticks.await(60, TimeUnit.SECONDS)).isTrue();
        assertThat(parts.require("imu0").link.whyDown()).get().asString().contains("io.bmi160.driver");
        parts.remove(part);
    }

    @Test
    void aPartIsClosedThoughItsBundleHasStoppedFirst() {
        Configuration part = new Configuration();
        parts.put(part, "a");
        bundleHasStopped = true;

        parts.remove(part);

        assertThat(log).containsExactly("open imu0 a", "close imu0");
    }

    private static <T> T fake(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, none) -> answers.apply(method.getName())));
    }

    private final class Probe implements SensorPart<String>, SampleListener {
        final SensorLink link;

        Probe(SensorLink link) {
            this.link = link;
        }

        @Override
        public void onSamples(SampleBatch batch) {}

        @Override
        public void configure(String settings) {
            log.add("configure " + settings);
        }

        @Override
        public void tick() {
            ticks.countDown();
            throw new IllegalStateException("a bug");
        }

        @Override
        public void close() {
            log.add("close " + link.name());
        }
    }

    private static final class Configuration implements ConfiguredPart {
        String sensor = "imu0";

        @Override
        public String part() {
            return "probe";
        }

        @Override
        public String sensor() {
            return sensor;
        }

        @Override
        public boolean isConfigured() {
            return true;
        }

        @Override
        public Optional<String> configurationError() {
            return Optional.empty();
        }
    }
}
