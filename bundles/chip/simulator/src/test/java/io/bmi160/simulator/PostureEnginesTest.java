package io.bmi160.simulator;

import static io.bmi160.simulator.Engine.FLAT;
import static io.bmi160.simulator.Engine.ORIENTATION;
import static io.bmi160.simulator.Host.unsmoothed;
import static io.bmi160.simulator.Script.faceUp;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostureEnginesTest {
    private static Script tilted(Script script, double millis, double degrees) {
        return script.at(millis, 0, Math.sin(Math.toRadians(degrees)), Math.cos(Math.toRadians(degrees)));
    }

    @ParameterizedTest
    @CsvSource({
        "0x10, 0x48, -1, 0, 0, 0x10", "0x10, 0x48, 0, -1, 0, 0x20", "0x10, 0x48, 0, 1, 0, 0x30",
        "0x10, 0x48, 0.6, 0.64, 0, 0x00", "0x10, 0x48, 0.6, 0.69, 0, 0x30", "0x11, 0x48, 0.4, 0.83, 0, 0x00",
        "0x11, 0x48, 0.4, 0.9, 0, 0x30", "0x12, 0x48, 0.8, 0.44, 0, 0x00", "0x12, 0x48, 0.8, 0.5, 0, 0x30",
        "0x10, 0x48, 1, 0, -0.18, 0x00", "0x10, 0x48, 1, 0, -0.22, 0x40", "0x10, 0x08, 1, 0, -0.5, 0x00",
        "0x10, 0xC8, -0.5, 0, 0.8, 0x70", "0x14, 0x48, 0, 1.6, 0, 0x00", "0x10, 0x48, 0, 1.6, 0, 0x30"
    })
    void orientationByModeHysteresisFaceAndExchange(int config, int more, double x, double y, double z, int value) {
        Host host = unsmoothed(new Script(0, 0, 0).at(100, x, y, z)).setAll(0x65, config, 0x66, more, 0x50, 0x40);
        assertThat(host.untilMillis(105).get(0x1C)).isEqualTo(value == 0 ? 0 : 0x40);
        assertThat(host.get(0x1F)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"0x10, 100", "0x14, 100", "0x18, 130", "0x1C, 230"})
    void blockingDelaysTheNewValue(int config, double millis) {
        Host host = unsmoothed(new Script(1, 0, 0).at(100, 0, 1, 0)).setAll(0x65, config, 0x50, 0x40);
        assertThat(host.untilMillis(1000).firedMillis(ORIENTATION)).containsExactly(millis);
    }

    @ParameterizedTest
    @CsvSource({"8, 19.5", "16, 26.6", "63, 44.8"})
    void orientationIsFrozenNearTheHorizontal(int theta, double degrees) {
        Host host = unsmoothed(tilted(tilted(faceUp(), 100, degrees - 2), 200, degrees + 2));
        host.setAll(0x65, 0x14, 0x66, theta, 0x50, 0x40).untilMillis(1000);
        assertThat(host.firedMillis(ORIENTATION)).containsExactly(200.0);
    }

    @ParameterizedTest
    @CsvSource({"0x01, 0", "0x11, 640", "0x21, 1280", "0x31, 2560"})
    void flatFiresOnBothChangesAfterItsHoldTime(int config, double holdMillis) {
        Script script = tilted(tilted(tilted(new Script(0, 0.5, 0.87), 1000, 22), 5000, 17), 10_000, 22);
        Host host = unsmoothed(script).setAll(0x68, config, 0x50, 0x80);
        assertThat(host.untilMillis(5005 + holdMillis).hex(0x1C, 4)).isEqualTo("80 00 00 80");
        assertThat(host.untilMillis(10_005 + holdMillis).hex(0x1C, 4)).isEqualTo("80 00 00 00");
        assertThat(host.firedMillis(FLAT)).containsExactly(5000 + holdMillis, 10_000 + holdMillis);
    }

    @Test
    void faceDownIsFlatUntilItIsShaken() {
        Host host = unsmoothed(new Script(0, 0, -1).at(100, 0, 0, -1.3)).setAll(0x68, 0x01, 0x50, 0x80);
        assertThat(host.untilMillis(500).firedMillis(FLAT)).containsExactly(10.0, 100.0, 130.0);
    }

    @Test
    void theirFlagsLastOneSampleOrObeyTheLatch() {
        Script script = faceUp().at(1000, 0, 1, 0);
        Host exempt = unsmoothed(script).setAll(0x54, 0x0F, 0x50, 0xC0);
        Host latched = unsmoothed(script, Quirk.ORIENTATION_AND_FLAT_LATCH).setAll(0x54, 0x0F, 0x50, 0xC0);
        assertThat(exempt.untilMillis(1039).get(0x1C)).isEqualTo(0x40);
        assertThat(exempt.untilMillis(1041).get(0x1C)).isZero();
        assertThat(latched.untilMillis(5000).get(0x1C)).isEqualTo(0xC0);
    }
}
