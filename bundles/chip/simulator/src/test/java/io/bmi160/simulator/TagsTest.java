package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagsTest {
    private static List<String> headers(Host host) {
        return host.drain().stream().map(frame -> frame.substring(0, 2)).toList();
    }

    /** The frames are those of 20 to 70 ms. */
    private static List<String> sixHeaders(Host host, int fifoConfig) {
        return headers(host.accelOn().fifo(fifoConfig).frames(6));
    }

    private static PinSignal pulses(long firstMicros, long periodMicros, long widthMicros) {
        return PinSignal.pulses(
                Duration.ofNanos(firstMicros * 1000),
                Duration.ofNanos(periodMicros * 1000),
                Duration.ofNanos(widthMicros * 1000));
    }

    @ParameterizedTest
    @CsvSource({
        "0x30, 0x5C, 0x00, 86 86 87 87 86 86",
        "0x30, 0x5C, 0x22, 86 86 87 87 86 86",
        "0x30, 0x58, 0x00, 84 84 85 85 84 84",
        "0x20, 0x5C, 0x00, 86 86 86 86 86 86",
        "0x00, 0x5C, 0x00, 84 84 84 84 84 84",
        "0x30, 0x5C, 0x11, 84 84 85 84 84 84"
    })
    void aTagNeedsItsInputAndItsBitButNotTheLevelBit(int inputs, int fifoConfig, int control, String expected) {
        Host host = Host.of(quiet());
        host.chip.drivePin(InterruptPin.INT1, PinSignal.square(25));
        host.chip.drivePin(InterruptPin.INT2, PinSignal.steady(true));
        assertThat(sixHeaders(host.setAll(0x53, control, 0x54, inputs), fifoConfig))
                .containsExactly(expected.split(" "));
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0x00, 84 84 84 84 84 84", "0x01, 84 85 84 84 85 84"})
    void aPulseBetweenFramesShowsOnlyWithTheEdgeBit(int control, String expected) {
        Host host = Host.of(quiet()).setAll(0x53, control, 0x54, 0x10);
        host.chip.drivePin(InterruptPin.INT1, pulses(24_000, 30_000, 100));
        assertThat(sixHeaders(host, 0x58)).containsExactly(expected.split(" "));
    }

    @Test
    void theObserverLearnsTheLevelAtEachFramesOwnTimeHoweverLateItEnters() {
        PinSignal signal = pulses(0, 1_337, 600);
        List<String> truth = new ArrayList<>();
        Host host = Host.of(quiet(Quirk.FRAME_ENTERS_LATE).driftPpm(7_000).observer(new SampleObserver() {
            @Override
            public void made(StreamType type, long nanos, double x, double y, double z, double rateHz, double range) {}

            @Override
            public void tagged(long nanos, boolean int1, boolean int2) {
                assertThat(int2).isEqualTo(signal.isHigh(nanos));
                truth.add(int2 ? "86" : "84");
            }
        }));
        host.chip.drivePin(InterruptPin.INT2, signal);
        host.accelOn().setAll(0x40, 0x2C, 0x54, 0x20).fifo(0x54).frames(8).set(0x47, 0x10);
        assertThat(headers(host)).hasSizeGreaterThan(120).contains("84", "86").isEqualTo(truth);
    }

    @Test
    void aPinThatIsAnOutputTooTagsWithItsOwnLevel() {
        Host host = Host.of(quiet()).setAll(0x46, 0x04, 0x51, 0x40, 0x56, 0x40, 0x53, 0x0A, 0x54, 0x10);
        assertThat(sixHeaders(host, 0x58)).containsExactly("84", "84", "84", "85", "85", "85");
    }

    @Test
    void anOutputAgainstAnotherDeviceIsOneComplaint() {
        Host host = Host.of(quiet()).set(0x53, 0x0A);
        host.chip.drivePin(InterruptPin.INT2, PinSignal.square(100));
        assertThat(host.frames(3).chip.pinIsHigh(InterruptPin.INT2)).isTrue();
        assertThat(host.complaints()).isEmpty();
        assertThat(host.set(0x53, 0xAA).frames(3).complaints())
                .singleElement()
                .asString()
                .contains("INT2");
    }
}
