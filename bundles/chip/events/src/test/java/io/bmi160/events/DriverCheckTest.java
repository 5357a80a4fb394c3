package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverCheckTest {
    private static final String SIX_G = "high.g high.g.threshold.g=6";
    private static final String THREE_G = "high.g high.g.threshold.g=3";

    @TempDir
    Path folder;

    private final Map<String, String> driverKeys = new HashMap<>(Map.of("accel.rate.hz", "0", "accel.range.g", "4"));
    private final StreamStatus accel = Stub.of(
            StreamStatus.class,
            (method, none) -> method.equals("filter") ? driverKeys : Double.valueOf(driverKeys.get("accel.rate.hz")));
    private final Bmi160 driver = Stub.of(
            Bmi160.class,
            Map.of(
                    "sensor",
                    "imu0",
                    "status",
                    Stub.of(SensorStatus.class, Map.of("settings", driverKeys, "stream", accel))));
    private PartConfig<EventsSettings> config;

    @Test
    void aThresholdBeyondTheRangeIsRefusedUntilTheRangeHoldsIt() {
        DriverCheck check = startWithDriver(THREE_G);

        assertThat(check.update(FakeDriver.properties(SIX_G))).isFalse();
        assertThat(config.configurationError().orElseThrow()).contains("high.g.threshold.g = '6'", "accel.range.g = 4");
        assertThat(thresholdInForce()).isEqualTo("3");

        driverKeys.put("accel.range.g", "8");
        assertThat(check.driverChanged()).isTrue();
        assertThat(config.configurationError()).isEmpty();
        assertThat(thresholdInForce()).isEqualTo("6");
    }

    @Test
    void aDriverThatComesLaterGivesTheSameVerdict() {
        DriverCheck check = start();
        check.update(FakeDriver.properties(SIX_G + " " + ConfiguredPart.NO_FALLBACK + "=true"));
        assertThat(config.isConfigured()).isTrue();

        assertThat(check.add(driver)).isTrue();
        assertThat(config.isConfigured()).isFalse();
        assertThat(config.configurationError()).isPresent();
    }

    @Test
    void whatNoDriverHasJudgedDoesNotReplaceTheLastGoodOne() {
        startWithDriver(THREE_G);

        DriverCheck restarted = start();
        restarted.update(FakeDriver.properties(SIX_G));
        restarted.add(driver);

        assertThat(thresholdInForce()).isEqualTo("3");
    }

    @Test
    void whatADriverHasAcceptedReplacesTheLastGoodOne() {
        startWithDriver(THREE_G).update(FakeDriver.properties("high.g high.g.threshold.g=2.5"));

        startWithDriver(SIX_G);

        assertThat(thresholdInForce()).isEqualTo("2.5");
    }

    @Test
    void aRangeThatShrinksLaterTakesNoConfigurationAwayEvenAcrossARestart() {
        DriverCheck check = startWithDriver(THREE_G);
        driverKeys.put("accel.range.g", "2");

        assertThat(check.driverChanged()).isFalse();
        assertThat(config.configurationError()).isEmpty();

        startWithDriver(THREE_G);
        assertThat(thresholdInForce()).isEqualTo("3");
    }

    @Test
    void anotherSensorsRangeDoesNotCount() {
        startWithDriver(SIX_G + " sensor=pump");

        assertThat(config.configurationError()).isEmpty();
    }

    /** The engines count at most four samples, and get them before the FIFO's downsampling. */
    @ParameterizedTest
    @CsvSource({"1, true", "4, false"})
    void aDurationIsJudgedAtTheSensorsOwnRate(String downsampling, boolean fits) {
        driverKeys.putAll(Map.of("accel.rate.hz", "100", "accel.downsampling", downsampling));

        startWithDriver("any.motion any.motion.duration.ms=40");

        assertThat(config.configurationError().isEmpty()).isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource({"normal, auto, true", "low, auto, false", "normal, 4, false"})
    void unfilteredDataIsRefusedWhileTheDriverUndersamples(String power, String averaging, boolean fits) {
        driverKeys.putAll(Map.of("accel.rate.hz", "100", "accel.power", power, "accel.averaging", averaging));

        startWithDriver("single.tap tap.source=unfiltered");

        assertThat(config.configurationError().isEmpty()).isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource({
        "'', NONE",
        "flat, LOW_POWER",
        "single.tap tap.source=filtered, LOW_POWER",
        "flat single.tap, NORMAL",
        "any.motion motion.source=unfiltered, NORMAL"
    })
    void onlyUnfilteredDataCostsMoreThanLowPower(String keys, AccelNeed need) {
        assertThat(DriverLimits.cheapestFor(FakeDriver.parse(keys).settings())).isEqualTo(need);
    }

    @Test
    void whatDependsOnTheMountIsLeftForTheFeatureToJudge() {
        startWithDriver("flat face.axis=y");

        assertThat(config.configurationError()).isEmpty();
    }

    private DriverCheck start() {
        config = new PartConfig<>("events", EventsSettings::new, new StateDirectory(folder));
        return new DriverCheck(config);
    }

    private DriverCheck startWithDriver(String keys) {
        DriverCheck check = start();
        check.add(driver);
        check.update(FakeDriver.properties(keys));
        return check;
    }

    private String thresholdInForce() {
        return config.settings()
                .orElseThrow()
                .setUp(new FakeDriver(""))
                .get(0)
                .inForce()
                .get("high.g.threshold.g");
    }
}
