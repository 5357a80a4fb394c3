package io.bmi160.shell.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each look at the sensor takes the next of its states, and the last one lasts. */
class StreamWatchTest {
    private static final Duration ENDLESS = Duration.ofDays(1);

    @Test
    void aSensorThatComesBackAndDeliversStreams() throws Exception {
        StreamWatch watch = watch(running(100, 5), down(), running(100, 5), running(100, 6));

        assertThat(watch.await(Set.of("pump"), Duration.ZERO, ENDLESS)).isEmpty();
    }

    @Test
    void oneThatStaysDownDoesNotAndItsProblemIsTold() throws Exception {
        assertThat(watch(running(100, 5), down())
                        .await(Set.of("pump"), Duration.ZERO, Duration.ZERO)
                        .orElseThrow())
                .contains("pump", "No answer");
    }

    @Test
    void norDoesOneThatRunsWithoutSamplesOrIsGone() throws Exception {
        assertThat(watch(running(100, 5)).await(Set.of("pump"), Duration.ZERO, Duration.ofMillis(50)))
                .isPresent();
        assertThat(watch(running(100, 5)).await(Set.of("fan"), Duration.ZERO, Duration.ZERO))
                .isPresent();
    }

    @Test
    void streamsThatAreOffCountOnlyIfTheyWereOn() throws Exception {
        assertThat(watch(running(100, 5), running(0, 5)).await(Set.of("pump"), Duration.ZERO, ENDLESS))
                .isPresent();
        assertThat(watch(running(0, 0)).await(Set.of("pump"), Duration.ZERO, ENDLESS))
                .isEmpty();
    }

    private static StreamWatch watch(SensorStatus before, SensorStatus... after) throws InterruptedException {
        List<SensorStatus> states = new ArrayList<>(List.of(before));
        StreamWatch watch = new StreamWatch(() -> Map.of("pump", states.size() > 1 ? states.remove(0) : states.get(0)));
        states.addAll(List.of(after));
        if (after.length > 0) {
            states.remove(0);
        }
        return watch;
    }

    private static SensorStatus running(double rateHz, long samples) {
        return status(SensorState.RUNNING, rateHz, samples);
    }

    private static SensorStatus down() {
        return status(SensorState.RECOVERING, 100, 5);
    }

    private static SensorStatus status(SensorState state, double rateHz, long samples) {
        return fake(
                SensorStatus.class,
                Map.of(
                        "sensor",
                        "pump",
                        "state",
                        state,
                        "samples",
                        samples,
                        "faults",
                        0L,
                        "problem",
                        Optional.of("No answer."),
                        "lastFault",
                        Optional.empty(),
                        "configurationError",
                        Optional.empty(),
                        "stream",
                        fake(StreamStatus.class, Map.of("isOn", rateHz > 0))));
    }

    private static <T> T fake(Class<T> type, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> answers.get(method.getName())));
    }
}
