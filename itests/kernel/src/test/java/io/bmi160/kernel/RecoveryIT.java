package io.bmi160.kernel;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RecoveryIT extends OnGateway {
    /** The FIFO's 1024 bytes hold 78 frames of 13, which is 1.6 s. */
    private static final Duration OUTAGE = Duration.ofSeconds(3);

    private static final long LEAST_LOST = OUTAGE.toSeconds() * Gateway.RATE_HZ - 78;

    @Test
    void aBusErrorInTheMiddleOfAFifoReadLeavesAGap() throws IOException {
        Line line = new Line(INT1, 12, false);
        WiredChip i2c = board.i2c("plain", 0x68, line);
        WiredChip spi = board.spi(null);
        gateway.configure("gpio", "error-i2c", "int1.line = PIN12");
        gateway.connect("error-i2c", i2c);
        gateway.connect("error-spi", spi);
        gateway.awaitSamples("error-i2c", "error-spi");
        long i2cLost = gateway.lost("error-i2c");
        long spiLost = gateway.lost("error-spi");

        // Up to five frames leave the chip, and the kernel returns EIO in their place.
        i2c.simulator().faults().failTransferAfter(70);
        spi.simulator().faults().failTransferAfter(70);

        guest.await(() -> assertThat(gateway.lost("error-i2c")).isGreaterThan(i2cLost));
        guest.await(() -> assertThat(gateway.lost("error-spi")).isGreaterThan(spiLost));
        int answers = line.answers();
        gateway.awaitSamples("error-i2c", "error-spi");
        guest.await(() -> assertThat(line.answers()).isGreaterThan(answers + 3));
        assertThat(gateway.log("error-i2c")).contains(i2c.device());
        assertThat(gateway.log("error-spi")).contains(spi.device());
    }

    @Test
    void aDeviceThatGoesAndComesBackLeavesAGap() throws IOException {
        WiredChip i2c = board.i2c("plain", 0x68, null);
        WiredChip spi = board.spi(null);
        gateway.connect("gone-i2c", i2c);
        gateway.connect("gone-spi", spi);
        gateway.awaitSamples("gone-i2c", "gone-spi");

        board.unplug(i2c);
        board.unplug(spi);
        guest.pass(OUTAGE);
        gateway.awaitProblem("gone-i2c", i2c.device(), "ENOENT");
        gateway.awaitProblem("gone-spi", spi.device(), "ENOENT");
        board.plug(i2c);
        board.plug(spi);

        gateway.awaitSamples("gone-i2c", "gone-spi");
        assertThat(gateway.lost("gone-i2c")).isGreaterThanOrEqualTo(LEAST_LOST);
        assertThat(gateway.lost("gone-spi")).isGreaterThanOrEqualTo(LEAST_LOST);
    }
}
