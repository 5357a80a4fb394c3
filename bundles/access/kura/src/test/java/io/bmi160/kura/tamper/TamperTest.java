package io.bmi160.kura.tamper;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kura.EngineEvents;
import io.bmi160.simulator.Motion;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.kura.security.tamper.detection.TamperEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TamperTest {
    @TempDir
    Path state;

    private final EngineEvents catalog = new EngineEvents();
    private Gateway kura;

    @BeforeEach
    void start() {
        kura = new Gateway(state, "door", Map.of());
        kura.detector.sources.events.add(catalog);
    }

    @AfterEach
    void stop() {
        kura.close();
    }

    @Test
    void shakingTheSimulatedChipSetsTheFlagAndRestDoesNot() {
        try (var imu = catalog.runOn(new SimulatedSensor())) {
            catalog.configure(Map.of("any.motion.enabled", true));
            imu.listenForEvents(
                    kura.framework.listeners(SensorEventListener.class, "imu0").get(0));
            imu.run(ofSeconds(2));
            assertThat(kura.isTampered()).isFalse();
            assertThat(kura.detector.getTamperStatus().getProperties()).isEmpty();

            imu.chip().setMotion(Motion.machine(10, 5));
            imu.run(ofSeconds(1));

            assertThat(kura.property("cause")).isEqualTo("any.motion");
            assertThat(kura.postedFlags()).containsExactly(true);
        }
    }

    @Test
    void itSaysWhenItCannotSee() {
        assertThat(kura.property("problem")).asString().contains("no sensor imu0");
        try (var imu = new SimulatedSensor()) {
            catalog.runOn(imu);
            imu.run(ofSeconds(1));
            assertThat(kura.property("problem")).asString().contains("Set any.motion.enabled");

            catalog.configure(Map.of("high.g.enabled", true));
            imu.run(ofSeconds(1));
            assertThat(kura.property("problem")).asString().contains("Set any.motion.enabled");

            kura.detector.modified(Map.of("events", "any.motion, high.g"));
            assertThat(kura.property("problem")).isNull();

            imu.faults().disconnect();
            imu.run(ofSeconds(1));
            assertThat(kura.property("problem")).asString().contains("RECOVERING");
        }
        kura.detector.sources.events.remove(catalog);
        assertThat(kura.property("problem")).asString().contains("io.bmi160.events");
        assertThat(kura.isTampered()).isFalse();
    }

    @Test
    void theFirstChosenEventHoldsUntilTheResetAndEachChangeIsPostedOnce() throws Exception {
        kura.fire("step", 1000, 0);
        kura.detector.resetTamperStatus();
        assertThat(kura.posted).isEmpty();

        kura.fire("any.motion", 2000, 0);
        kura.fire("any.motion", 3000, 0);
        assertThat(kura.property("timestamp")).isEqualTo(2000L);
        assertThat(kura.property("sensor")).isEqualTo("imu0");

        kura.detector.resetTamperStatus();
        assertThat(kura.isTampered()).isFalse();
        kura.fire("any.motion", 4000, 0);

        assertThat(kura.property("timestamp")).isEqualTo(4000L);
        assertThat(kura.postedFlags()).containsExactly(true, false, true);
        assertThat(kura.posted).extracting(TamperEvent::getSenderPid).containsOnly("door");
    }

    @Test
    void lostEventsCountAsTampering() {
        kura.fire("step", 1000, 1);

        assertThat(kura.property("cause")).isEqualTo("events.lost");
    }

    @Test
    void aLateEventAdminHearsOfTheFlag() {
        kura.detector.unbindEventAdmin(kura.eventAdmin);
        kura.fire("any.motion", 1000, 0);
        assertThat(kura.posted).isEmpty();

        kura.detector.bindEventAdmin(kura.eventAdmin);

        assertThat(kura.postedFlags()).containsExactly(true);
    }

    @Test
    void anotherSensorsNameMovesTheListenerAndKeepsTheFlag() {
        kura.fire("any.motion", 1000, 0);

        kura.detector.modified(Map.of("sensor", "lid"));

        assertThat(kura.isTampered()).isTrue();
        assertThat(kura.detector.getDisplayName()).isEqualTo("BMI160 lid");
        assertThat(kura.framework.listeners(SensorEventListener.class, "imu0")).isEmpty();
        assertThat(kura.framework.listeners(SensorEventListener.class, "lid")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat,high.g", " HIGH_G ; flat, ", "flat high-g # lid", "[\"flat\", \"high.g\"]"})
    void theListReadsAsPeopleTypeIt(String list) {
        kura.detector.modified(Map.of("events", list));

        kura.fire("any.motion", 1000, 0);
        kura.fire("high.g", 2000, 0);

        assertThat(kura.property("cause")).isEqualTo("high.g");
    }

    @ParameterizedTest
    @ValueSource(strings = {"high.gee", "flat, tap", ","})
    void aMisspeltTypeIsRefusedAndTheLastGoodListWatchesOn(String list) {
        kura.detector.modified(Map.of("events", list));

        kura.fire("any.motion", 1000, 0);

        assertThat(kura.property("problem")).asString().contains(list, "significant.motion, slow.motion");
        assertThat(kura.isTampered()).isTrue();
    }

    @Test
    void everyEnginesTypeCanBeChosen() {
        kura.detector.modified(Map.of("events", catalog.eventTypes()));

        assertThat(kura.detector.configurationError()).isEmpty();
    }
}
