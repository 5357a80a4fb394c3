package io.bmi160.driver.plan;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.calibration.OffsetCounts;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.CheckedConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes plans for tests, on a fast SPI bus. */
public final class Plans {
    static final Calibration NONE = new Calibration(Optional.empty(), OffsetCounts.ZERO, Optional.empty());

    private Plans() {}

    public static Plan of(Map<String, ?> keys, Feature... features) {
        return of(keys, NONE, features);
    }

    static Plan of(Map<String, ?> keys, Calibration calibration, Feature... features) {
        DriverSettings settings = new CheckedConfig<>(keys, DriverSettings::new).settings();
        return Planner.plan(
                settings, List.of(features), calibration, new Spi(BusType.SPI_4_WIRE, 10_000_000, 4096), rate -> null);
    }

    public record Feature(String name, Consumer<Demands> wants) implements Planner.Feature {
        @Override
        public AccelNeed accelNeed() {
            return AccelNeed.NONE;
        }

        @Override
        public FeatureDemands declare(ChipSettings chip) {
            FeatureDemands demands = new FeatureDemands();
            wants.accept(demands);
            return demands;
        }
    }

    private record Spi(BusType type, int speedHz, int maxReadBytes) implements BusConnection {
        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) {
            throw new AssertionError("Planning touches no chip");
        }

        @Override
        public void close() {}
    }
}
