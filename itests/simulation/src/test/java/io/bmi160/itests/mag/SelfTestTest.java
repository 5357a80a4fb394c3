package io.bmi160.itests.mag;

import static io.bmi160.itests.mag.Bench.EARTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.mag.MagException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfTestTest extends OnBench {
    private List<SelfTestCheck> selfTest() throws InterruptedException, ExecutionException {
        var request = bench.part.selfTest();
        assertThat(bench.imu.runUntil(request::isDone, Duration.ofSeconds(1))).isTrue();
        return request.get();
    }

    private List<String> failedChecks() throws InterruptedException, ExecutionException {
        return selfTest().stream()
                .filter(check -> !check.passed())
                .map(SelfTestCheck::name)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"12.5, high-accuracy", "25, auto", "200, low-power"})
    void aSoundOnePassesAndStreamsOnAfterAGap(double rateHz, String preset) throws Exception {
        start("rate.hz=" + rateHz, "preset=" + preset).run(1);

        List<SelfTestCheck> checks = selfTest();

        assertThat(checks).allMatch(SelfTestCheck::passed);
        assertThat(checks)
                .extracting(SelfTestCheck::name)
                .containsExactly("normal.x", "normal.y", "normal.z", "advanced.z");
        assertThat(checks.get(3).value()).isBetween(180.0, 240.0);
        bench.run(0.3).assertStreams(rateHz, EARTH);
        assertThat(bench.lost()).isPositive();
        assertThat(bench.readings).allMatch(reading -> reading.field().magnitude() < 60);
        bench.assertOthersUndisturbed();
    }

    @ParameterizedTest
    @CsvSource({"0, normal.x", "1, normal.y", "2, normal.z advanced.z"})
    void aBrokenAxisFailsItsChecks(int axis, String expected) throws Exception {
        start().run(1).imu.faults().breakMagnetometerAxis(axis);

        assertThat(failedChecks()).containsExactly(expected.split(" "));
    }

    @Test
    void aMagnetThatOverflowsZFailsTheCoilsCheck() throws Exception {
        chip.iron(new Vector3(0, 0, 5000));
        start().run(1);

        assertThat(failedChecks()).containsExactly("advanced.z");
    }

    @Test
    void oneThatIsMissingOrOffCannotBeTested() {
        chip.noMagnetometer();
        start().run(1);
        assertThatThrownBy(this::selfTest)
                .cause()
                .isInstanceOf(MagException.class)
                .hasMessageContainingAll("bmm150", "0x10");

        var overtaken = bench.part.selfTest();
        bench.set("rate.hz=0");
        assertThatThrownBy(overtaken::get).hasCauseInstanceOf(MagException.class);
        assertThatThrownBy(this::selfTest).hasMessageContaining("rate.hz");
    }

    @Test
    void aRequestWaitsOutAFaultOfTheBus() throws Exception {
        start().run(1).imu.faults().disconnect();
        var request = bench.part.selfTest();
        bench.run(1).imu.faults().reconnect();

        assertThat(request).isNotDone();
        bench.run(2).assertStreams(25, EARTH);
        assertThat(request).isDone();
        assertThat(request.get()).hasSize(4).allMatch(SelfTestCheck::passed);
    }
}
