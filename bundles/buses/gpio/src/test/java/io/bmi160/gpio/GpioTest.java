package io.bmi160.gpio;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.api.bus.InterruptPin.INT2;
import static io.bmi160.linux.fake.FakeFramework.properties;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.linux.fake.FakeFramework;
import io.bmi160.linux.fake.FakeKernel;
import io.bmi160.linux.fake.FakeMachine;
import io.bmi160.support.config.CheckedConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "{0}-byte pointers")
@ValueSource(ints = {4, 8})
class GpioTest {
    private static final long NOW_NANOS = 7_000_000_000L;

    private final List<GpioConnector> connectors = new ArrayList<>();
    private FakeMachine machine;
    private FakeKernel kernel;
    private FakeGpioChip header;

    @Parameter
    int wordBytes;

    @BeforeEach
    void plugChips(@TempDir Path root) {
        machine = new FakeMachine(root, wordBytes);
        kernel = machine.kernel();
        header = plug(0, "pinctrl-rp1", 54, offset -> offset < 28 ? "GPIO" + offset : "-");
        plug(10, "INT34C5:00", 32, offset -> "");
    }

    @AfterEach
    void nothingIsLeft() {
        connectors.forEach(GpioConnector::retire);
        kernel.assertNothingIsLeft();
    }

    private FakeGpioChip plug(int number, String label, int lines, IntFunction<String> names) {
        FakeGpioChip chip = new FakeGpioChip(kernel, "gpiochip" + number, label, lines, names);
        machine.plug("/dev/gpiochip" + number, 254, number, () -> chip);
        return chip;
    }

    private InterruptLines open(String... settings) throws BusException {
        var connector = new GpioConnector(
                machine, new CheckedConfig<>(properties(settings), GpioSettings::new).settings(), () -> NOW_NANOS);
        connectors.add(connector);
        return connector.open();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"GPIO17", "gpio17", "17", "pinctrl-rp1:17", "gpiochip0:17", "/dev/gpiochip0 : 17", "gpiochip4:17"
            })
    void aLineHasSeveralNames(String line) throws IOException {
        // A link under the chip's former number.
        machine.plug("/dev/gpiochip4", 254, 0, () -> header);
        open("int1.line=" + line);
        assertThat(header.holders).containsOnlyKeys(17).containsValue("bmi160-imu0");
        assertThat(kernel.descriptors()).as("the line and the wake-ups").isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GPIO17", "pinctrl-rp1:17"})
    void namesAndLabelsSurviveRenumbering(String line) throws IOException {
        open("int1.line=" + line).close();
        FakeGpioChip moved = plug(4, "pinctrl-rp1", 54, offset -> "GPIO" + offset);
        plug(0, "another", 32, offset -> "");
        connectors.get(0).open();
        assertThat(moved.holders).containsOnlyKeys(17);
    }

    @Test
    void thePinsMayBeOnDifferentChips() throws IOException {
        InterruptLines lines = open("int1.line=INT34C5:00:5", "int2.line=40");
        assertThat(connectors.get(0).description()).isEqualTo("INT1 on INT34C5:00:5, INT2 on 40");
        header.requested.get(40).edge(123);
        lines.await(NOW_NANOS);
        assertThat(List.of(lines.edges(INT1), lines.edges(INT2))).containsExactly(0L, 1L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GPIO99 | is no line of this machine | gpiochip0 (pinctrl-rp1, 54 lines), gpiochip10 (INT34C5:00, 32 lines); or one of the names GPIO0, GPIO1,",
                "gpiochip0:54 | is no line of this machine | 54 lines",
                "529 | is no line of this machine | CHIP:OFFSET",
                "30 | fits several lines | gpiochip0:30 (on pinctrl-rp1), gpiochip10:30 (on INT34C5:00).",
                "- | fits several lines | gpiochip0:28"
            })
    void anUnknownOrAmbiguousLineListsWhatExists(String line, String cause, String list) {
        assertThatThrownBy(() -> open("int1.line=GPIO4", "int2.line=" + line))
                .hasMessageContainingAll("int2.line = " + line + " " + cause, list);
        kernel.assertNothingIsLeft();
    }

    @Test
    void aForbiddenChipMattersOnlyIfTheLineMayBeOnIt() throws IOException {
        kernel.openErrors.add(-13);
        open("int1.line=gpiochip10:3");
        for (String line : List.of("GPIO17", "17")) {
            kernel.openErrors.add(-13);
            assertThatThrownBy(() -> open("int1.line=" + line)).hasMessageContainingAll("ada", "/dev/gpiochip0");
        }
    }

    @Test
    void whatTheKernelCannotDoIsNamed() throws IOException {
        header.canInterrupt = false;
        assertThatThrownBy(() -> open("int1.line=GPIO17")).hasMessageContainingAll("ENXIO", "INT1", "another line");
        header.hasVersion2 = false;
        assertThatThrownBy(() -> open("int1.line=GPIO17")).hasMessageContaining("Linux 5.10");
        machine.unplug("/dev/gpiochip0");
        machine.unplug("/dev/gpiochip10");
        assertThatThrownBy(() -> open("int1.line=GPIO17")).hasMessageContaining("/dev/gpiochipN");
    }

    @Test
    void aBusyLineNamesItsHolderAndIsFreeOnceThatStops() throws IOException {
        InterruptLines first = open("int1.line=GPIO17", "sensor=a-sensor-with-a-rather-long-name");
        assertThatThrownBy(() -> open("int2.line=17"))
                .hasMessageContainingAll(
                        "int2.line = 17", "gpiochip0:17", "'bmi160-a-sensor-with-a-rather-l'", "EBUSY");
        first.close();
        assertThat(connectors.get(1).open().isWired(INT2)).isTrue();
    }

    /** Input is 0x04, a rising edge 0x10, active low 0x02 and a pull-up 0x100. */
    @ParameterizedTest
    @CsvSource({
        "high, push-pull, false, 0x14",
        "low, push-pull, false, 0x16",
        "low, open-drain, false, 0x116",
        "high, open-drain, false, 0x114",
        "low, open-drain, true, 0x16"
    })
    void theLineIsRequestedAsItIsWired(String active, String drive, boolean refusesBias, int flags) throws IOException {
        header.refusesBias = refusesBias;
        InterruptLines lines = open("int2.line=GPIO17", "int2.active=" + active, "int2.drive=" + drive);
        assertThat(header.requested.get(17).flags).isEqualTo(flags);
        assertThat(lines.isActiveLow(INT2)).isEqualTo(active.equals("low"));
        assertThat(lines.isOpenDrain(INT2)).isEqualTo(drive.equals("open-drain"));
        assertThat(lines.isWired(INT1)).isFalse();
    }

    @Test
    void edgesThatOverranTheKernelsQueueAreCounted() throws IOException {
        InterruptLines lines = open("int1.line=GPIO17");
        for (int edge = 1; edge <= 100; edge++) {
            header.requested.get(17).edge(5_000_000_000L + edge);
        }
        lines.await(NOW_NANOS + 1);
        assertThat(lines.edges(INT1)).isEqualTo(100);
        assertThat(lines.lastEdgeNanos(INT1)).isEqualTo(5_000_000_100L);
        assertThat(kernel.waitsNanos).isEmpty();
    }

    @Test
    void theCountGoesOnWhenTheKernelsWraps() throws IOException {
        InterruptLines lines = open("int1.line=GPIO17");
        header.requested.get(17).sequence = 0xFFFF_FFFE;
        for (int edge = 0; edge < 3; edge++) {
            header.requested.get(17).edge(edge);
            lines.await(NOW_NANOS);
        }
        assertThat(lines.edges(INT1)).isEqualTo(0x1_0000_0001L);
    }

    @Test
    void aWaitLastsUntilItsDeadlineUnlessWokenOrSignalled() throws IOException {
        InterruptLines lines = open("int1.line=GPIO17");
        lines.wake();
        lines.wake();
        lines.await(NOW_NANOS + 1);
        kernel.pollErrors.add(-4);
        lines.await(NOW_NANOS + 2);
        lines.await(NOW_NANOS + 3_600_000_000_123L);
        lines.await(NOW_NANOS - 5);
        assertThat(kernel.waitsNanos).containsExactly(3_600_000_000_123L, 0L);
    }

    @Test
    void aLineThatHasGoneOrIsClosedFailsTheWait() throws IOException {
        InterruptLines lines = open("int1.line=GPIO17");
        header.requested.get(17).gone = true;
        assertThatThrownBy(() -> lines.await(NOW_NANOS)).hasMessageContaining("int1.line = GPIO17 has gone");
        lines.close();
        lines.wake();
        assertThatThrownBy(() -> lines.await(NOW_NANOS)).hasMessageContaining("closed");
    }

    @Test
    void thereIsAConnectorOnlyWhileALineIsConfigured() throws IOException {
        FakeFramework framework = new FakeFramework();
        GpioComponent component = new GpioComponent(framework.context(machine.file("/state")), machine);
        component.activate(properties());
        assertThat(component.isConfigured()).isTrue();
        assertThat(framework.services).isEmpty();
        component.modified(properties("int1.line=GPIO17"));
        ((InterruptConnector) framework.services.get(0)).open();
        component.modified(properties("int1.line=GPIO17", "int2.line=GPIO17"));
        assertThat(component.configurationError().orElseThrow()).contains("int2.line", "GPIO17", "int1.line");
        component.modified(properties("int1.line=gpiochip0:"));
        assertThat(component.configurationError().orElseThrow()).contains("such as gpiochip0:17");
        assertThat(header.holders).containsOnlyKeys(17);
        component.modified(properties("int1.line="));
        assertThat(framework.services).isEmpty();
        assertThat(header.holders).isEmpty();
    }
}
