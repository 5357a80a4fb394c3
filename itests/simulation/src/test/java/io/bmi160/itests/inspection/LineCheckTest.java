package io.bmi160.itests.inspection;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.api.bus.InterruptPin.INT2;
import static io.bmi160.simulator.SimulatedChip.builder;
import static io.bmi160.testkit.Inside.driverOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.testkit.SimulatedSensor;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LineCheckTest {
    private static final String NO_STREAMS = "accel.rate.hz=0 gyro.rate.hz=0";

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "true, true"})
    void bothLinesPassWithEachWiring(boolean activeLow, boolean openDrain) throws Exception {
        SimulatedChip.Builder chip = builder()
                .bus(BusType.I2C, 100_000)
                .interruptLine(INT1, false, false)
                .interruptLine(INT2, activeLow, openDrain);

        Checked checked = Checked.of(chip, NO_STREAMS);

        assertThat(checked.passed()).contains("interrupt.int1", "interrupt.int2");
        assertThat(checked.value("interrupt.int2")).isBetween(10.0, 14.0);
    }

    static Stream<Arguments> troubles() {
        return Stream.of(
                trouble(Faults::cutInterruptLines, "interrupt.int2", "stays silent"),
                trouble(Faults::chatterInterruptLines, "interrupt.int2", "does not ask"),
                trouble(Faults::failInterruptLines, "interrupt", "have gone"));
    }

    @ParameterizedTest
    @MethodSource("troubles")
    void aBadLineIsFoundWhileEventsHaveItAndNothingMoves(Consumer<Faults> trouble, String name, String hint)
            throws Exception {
        List<SensorEvent> events = new ArrayList<>();
        try (SimulatedSensor imu = Checked.sensor(builder().interruptLine(INT2, false, false), NO_STREAMS)) {
            Map<String, Object> engines = Map.of("single.tap.enabled", true, "any.motion.enabled", true);
            imu.with(new EventsFeature(new CheckedConfig<>(engines, EventsSettings::new).settings()))
                    .listenForEvents(events::add);
            assertThat(Checked.of(imu).passed()).contains("interrupt.int2");

            trouble.accept(imu.faults());
            Checked checked = Checked.of(imu);

            assertThat(checked.failed()).containsExactly(name);
            assertThat(checked.hint(name)).contains(hint);
            assertThat(events).isEmpty();
            assertThat(imu.status().faults()).isZero();
        }
    }

    @Test
    void theDriverHasItsLineBackAfterwards() throws Exception {
        try (SimulatedSensor imu = Checked.sensor(builder().interruptLine(INT1, false, false), "")) {
            assertThat(Checked.of(imu).skipped()).isEmpty();

            long before = imu.status().interrupts();
            imu.run(Duration.ofSeconds(1));
            // One for each latency of 20 ms.
            assertThat(imu.status().interrupts() - before).isBetween(48L, 52L);
            assertThat(imu.status().warnings()).isEmpty();
        }
    }

    /** The simulator complains of an output on a pin that something else drives. */
    @Test
    void aPinThatIsAnInputIsNotDriven() throws Exception {
        SimulatedChip.Builder chip = builder().interruptLine(INT1, false, false).interruptLine(INT2, false, false);
        try (SimulatedSensor imu = Checked.sensor(chip, "fifo.tags=int1")) {
            imu.chip().drivePin(INT1, PinSignal.square(30));

            Checked checked = Checked.of(imu);

            assertThat(checked.skipped()).containsExactly("interrupt.int1");
            assertThat(checked.passed()).contains("interrupt.int2");
        }
    }

    @Test
    void twoLinesThatAreSwappedAreToldFromSilentOnes() throws Exception {
        try (SimulatedSensor imu = Checked.sensor(
                builder().interruptLine(INT1, false, false).interruptLine(INT2, false, false), NO_STREAMS)) {
            driverOf(imu).attachLines((InterruptConnector)
                    swappingPins(InterruptConnector.class, imu.chip().interrupts()));

            Checked checked = Checked.of(imu);

            assertThat(checked.failed()).containsExactly("interrupt.int1", "interrupt.int2");
            assertThat(checked.hint("interrupt.int1")).contains("INT1", "INT2");
        }
    }

    /** Wraps a connector and its lines, so that whoever asks about one pin hears of the other. */
    private static Object swappingPins(Class<?> type, Object target) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            boolean ofPin = arguments != null && arguments[0] instanceof InterruptPin;
            Object result =
                    method.invoke(target, ofPin ? new Object[] {arguments[0] == INT1 ? INT2 : INT1} : arguments);
            return method.getName().equals("open") ? swappingPins(InterruptLines.class, result) : result;
        });
    }

    private static Arguments trouble(Consumer<Faults> trouble, String name, String hint) {
        return Arguments.of(trouble, name, hint);
    }
}
