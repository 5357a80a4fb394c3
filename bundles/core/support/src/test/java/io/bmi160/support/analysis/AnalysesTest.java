package io.bmi160.support.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleBatch;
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

class AnalysesTest {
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
        case "removeServiceListener" -> {
            if (bundleHasStopped) {
                throw new IllegalStateException("The context is no longer valid");
            }
            yield null;
        }
        default -> null;
    });
    private final Analyses<String, Probe> analyses = new Analyses<>(context, "io.bmi160.probe", Probe.class) {
        @Override
        protected Probe open(String settings, SensorLink link, StateDirectory state) {
            log.add("open " + link.name() + " " + settings);
            return new Probe(link);
        }
    };

    @Test
    void aSecondConfigurationOfOneSensorIdlesUntilItIsRenamedOrTheFirstLeaves() {
        Part first = new Part();
        Part second = new Part();
        analyses.put(first, "a");
        analyses.put(second, "b");
        analyses.put(first, "c");
        second.sensor = "pump";
        analyses.put(second, "d");
        second.sensor = "imu0";
        analyses.put(second, "e");
        analyses.remove(first);
        assertThat(registered).hasValue(2);
        analyses.remove(second);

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
        assertThatThrownBy(() -> analyses.require("imu0")).hasMessageContaining("io.bmi160.probe");
    }

    @Test
    void ticksGoOnAfterOneHasThrownAndAMissingDriverCountsAsDown() throws Exception {
        Part part = new Part();
        analyses.put(part, "a");

        assertThat(ticks.await(60, TimeUnit.SECONDS)).isTrue();
        assertThat(analyses.require("imu0").link.whyDown()).get().asString().contains("io.bmi160.driver");
        analyses.remove(part);
    }

    @Test
    void anAnalysisIsClosedThoughItsBundleHasStoppedFirst() {
        Part part = new Part();
        analyses.put(part, "a");
        bundleHasStopped = true;

        analyses.remove(part);

        assertThat(log).containsExactly("open imu0 a", "close imu0");
    }

    private static <T> T fake(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, none) -> answers.apply(method.getName())));
    }

    private final class Probe implements Analysis<String> {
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

    private static final class Part implements ConfiguredPart {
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
