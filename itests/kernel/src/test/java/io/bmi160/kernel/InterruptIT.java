package io.bmi160.kernel;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.api.bus.InterruptPin.INT2;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class InterruptIT extends OnGateway {
    private static final int CALLS = 9;
    /** A timer needs twice this for the eight intervals between the answers, and an interrupt about a third. */
    private static final Duration FASTER_THAN_POLLING = Gateway.LATENCY.multipliedBy(4);

    @Test
    void theLinePacesTheReads() throws IOException {
        Line byName = new Line(INT1, 17, false);
        Line byNumber = new Line(INT1, 21, true);
        Line byLabel = new Line(INT2, 30, false);
        Line unconfigured = new Line(INT1, 9, false);
        gateway.configure("gpio", "by-name", "int1.line = PIN17");
        gateway.configure("gpio", "by-number", "int1.line = 21", "int1.active = low", "int1.drive = open-drain");
        gateway.configure("gpio", "by-label", "int2.line = testboard:30");
        gateway.connect("by-name", board.i2c("plain", 0x68, byName));
        gateway.connect("by-number", board.spi(byNumber));
        gateway.connect("by-label", board.i2c("plain", 0x68, byLabel));
        gateway.connect("by-timer", board.i2c("plain", 0x68, unconfigured));
        List<Line> configured = List.of(byName, byNumber, byLabel);

        gateway.awaitSamples("by-name", "by-number", "by-label", "by-timer");
        for (Line line : configured) {
            // The chip's own watermark moves the line, and the kernel takes that as an interrupt.
            guest.await(() -> assertThat(line.answers()).isGreaterThan(10));
            guest.await(() -> assertThat(line.kernelInterrupts(guest)).isGreaterThan(10));
        }
        assertThat(gateway.log("by-")).doesNotContain("interrupt line");

        // A timer could keep step with the watermark, but not with edges that come early. A stall only costs a try.
        for (Line line : configured) {
            guest.await(() -> assertThat(timeToAnswerCalls(line))
                    .as("line %d", line.offset())
                    .isLessThan(FASTER_THAN_POLLING));
        }
        assertThat(timeToAnswerCalls(unconfigured)).isGreaterThan(FASTER_THAN_POLLING);
    }

    @Test
    void aSilentLineIsReportedAndPolledUntilItIsMended() throws IOException {
        Line line = new Line(INT1, 4, false);
        line.setCut(true);
        gateway.configure(
                "gpio", "cut-line", "int1.line = " + guest.run("cd /sys/devices/testboard; echo gpiochip*") + ":4");
        gateway.connect("cut-line", board.i2c("plain", 0x68, line));

        guest.await(() -> assertThat(gateway.log("cut-line")).containsPattern("WARN.*INT1"));
        gateway.awaitSamples("cut-line");
        assertThat(line.kernelInterrupts(guest)).isZero();

        line.setCut(false);
        guest.await(() -> assertThat(gateway.log("cut-line")).contains("line works"));
    }

    private Duration timeToAnswerCalls(Line line) {
        line.call(CALLS);
        guest.await(() -> assertThat(line.answers()).isGreaterThanOrEqualTo(CALLS));
        return line.answerSpan();
    }
}
