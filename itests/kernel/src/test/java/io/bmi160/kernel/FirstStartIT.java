package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class FirstStartIT {
    @Test
    void probeFindsTheChipsAndWritesWhatRunsUntilItIsStopped() throws IOException {
        Guest guest = Guest.get();
        Board board = new Board(guest);
        try {
            WiredChip i2c = board.i2c("plain", 0x69, null);
            WiredChip spi = board.spi(null);
            WiredChip smbus = board.i2c("smbus", 0x68, null);

            assertThat(guest.run(Gateway.command("probe")))
                    .containsPattern("0x69.*BMI160")
                    .contains("probe " + spi.device(), "probe " + smbus.device());
            assertThat(spi.simulator().transfers()).isZero();
            assertThat(smbus.simulator().transfers()).isOne();
            guest.run(Gateway.command("probe --yes --write /home/alice/found"));
            assertThat(i2c.writes() + spi.writes() + smbus.writes()).isZero();

            Gateway gateway = new Gateway(guest, "/home/alice/found", 100);
            gateway.awaitSamples("imu0", "imu1", "imu2");
            assertThat(i2c.isSuspended() || spi.isSuspended()).isFalse();

            assertThat(gateway.terminate()).isZero();
            board.awaitAtRest();
        } finally {
            board.clear();
        }
    }
}
