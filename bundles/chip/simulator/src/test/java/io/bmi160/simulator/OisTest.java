package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Vector3;
import org.junit.jupiter.api.Test;

class OisTest {
    /** 100 rad/s² about x. */
    private static final Motion SPEEDING_UP = new Motion() {
        @Override
        public void acceleration(double seconds, double[] mps2) {}

        @Override
        public void angularRate(double seconds, double[] radps) {
            radps[0] = 100 * seconds;
        }
    };

    @Test
    void theCameraGetsUnfilteredDataAt6400Hz() {
        Host host = Host.of(Host.quietI2c(400_000).motion(SPEEDING_UP)).gyroOn();
        assertThat(host.chip.readOis()).isEmpty();
        host.set(0x6B, 0x10);
        for (int sample = 640; sample < 650; sample++) {
            Vector3 rate = host.untilMillis((sample + 0.5) / 6.4).chip.readOis().orElseThrow();
            assertThat(rate.x()).isCloseTo(sample / 64.0, within(0.001));
        }
        assertThat(host.get(0x00)).isEqualTo(0xD1);
        assertThat(host.softReset().chip.readOis()).isEmpty();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void anSpiHostLosesTheChip() {
        Host host = Host.of(quiet()).set(0x6B, 0x10);
        assertThat(host.get(0x00)).isEqualTo(0xFF);
        assertThat(host.complaints()).singleElement().asString().contains("0x6B", "I2C");
    }

    @Test
    void theMagnetometerLosesItsPins() {
        Host host = Host.of(Host.quietI2c(400_000));
        new MagHost(host).on().stream(8, 0x03).frames(2).set(0x6B, 0x10).frames(2);
        assertThat(host.complaints()).isNotEmpty().allMatch(text -> text.contains("0x6B"));
    }
}
