package io.bmi160.driver.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.CheckedConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accel.rate.hz  | 3200    | 6.25, 12.5, 25, 50, 100, 200, 400, 800, 1600.
            accel.rate.hz  | 6.25    | set accel.power to low or accel.downsampling to 2
            accel.rate.hz  | 150     | 100, 200
            accel.rate.hz  | -100    | 100, 200
            accel.rate.hz  | fast    | 100, 200
            accel.rate.hz  | NaN     | 100, 200
            gyro.rate.hz   | 12.5    | set gyro.downsampling to 2
            gyro.rate.hz   | 6400    | 3200
            accel.range.g  | 3       | 2, 4, 8, 16.
            accel.range.g  | 0       | 2, 4, 8, 16.
            accel.range.g  | 2000    | 2, 4, 8, 16.
            gyro.range.dps | 8       | 125, 250, 500, 1000, 2000.
            accel.filter   | cic     | normal, osr2, osr4, none.
            gyro.filter    | 3       | normal, osr2, osr4, none.
            latency.ms     | -1      | from 0 to 5000
            latency.ms     | 5001    | from 0 to 5000
            mount          | x,y     | such as -y,x,z
            mount          | x,y,w   | such as -y,x,z
            mount          | x,-x,z  | each of x, y and z once
            mount          | x,y,-z  | mirror image
            mount          | y,x,z   | mirror image
            mount          | 2,0,0; 0,2,0; 0,0,2       | length 1
            mount          | 1,0,0; 1,0,0; 0,0,1       | right angles
            mount          | 1,0,0; 0,1,0; 0,0,NaN     | by rows
            sensor         | a)(b    | letters, digits
            chip.accept.untested | maybe | true or false
            """)
    void anIllegalValueIsRefusedWithKeyValueAndWhatIsAllowed(String key, String value, String allowed) {
        assertThat(check(Map.of(key, value)).error().orElseThrow()).contains(key, value, allowed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accel.power=low                                                  | accel.power        | gyro.rate.hz to 0
            accel.power=low gyro.rate.hz=0 gyro.standby=fast-startup         | accel.power        | gyro.standby to suspend
            accel.power=low gyro.rate.hz=0 ois.enabled=true                  | accel.power        | ois.enabled to false
            accel.power=low gyro.rate.hz=0 accel.rate.hz=800                 | accel.rate.hz      | at most 400
            accel.power=low gyro.rate.hz=0 accel.downsampling=8              | accel.downsampling | at most 4
            accel.power=low gyro.rate.hz=0 accel.filter=none                 | accel.filter       | use normal
            accel.averaging=16                                               | accel.averaging    | at 100 Hz use at most 8
            accel.downsampling=32                                            | accel.downsampling | at most 16
            gyro.filter=none gyro.rate.hz=25                                 | gyro.rate.hz       | 50 Hz or more
            gyro.filter=none gyro.downsampling=2                             | gyro.downsampling  | use 1
            gyro.sleep.on=rest                                               | gyro.sleep.on      | gyro.wake.on
            gyro.wake.on=motion                                              | gyro.wake.on       | gyro.sleep.on
            gyro.wake.on=int1 gyro.sleep.on=int1 gyro.rate.hz=0              | gyro.wake.on       | gyro.rate.hz above 0
            gyro.wake.on=int1 gyro.sleep.on=int1 ois.enabled=true            | gyro.wake.on       | ois.enabled
            gyro.wake.on=int1 gyro.sleep.on=int1 fifo.headerless=true        | fifo.headerless    | sleeps
            fifo.headerless=true gyro.rate.hz=200                            | fifo.headerless    | one rate
            fifo.headerless=true fifo.tags=int1                              | fifo.tags          | fifo.headerless to false
            """)
    void aCombinationThatTheChipLacksIsRefusedWithItsCure(String lines, String key, String cure) {
        Map<String, String> keys = new HashMap<>();
        for (String line : lines.split(" ")) {
            keys.put(line.split("=")[0], line.split("=")[1]);
        }

        assertThat(check(keys).error().orElseThrow()).startsWith(key + " = ").contains(cure);
    }

    @ParameterizedTest
    @CsvSource({"accel.rate, accel.rate.hz", "gyro.rnage.dps, gyro.range.dps", "latency, latency.ms", "mout, mount"})
    void aMisspeltKeyIsNamedWithTheRealOne(String typo, String real) {
        assertThat(check(Map.of(typo, "100")).error().orElseThrow()).contains(typo, real);
    }

    @Test
    void everyMistakeIsNamedAtOnce() {
        assertThat(check(Map.of("accel.range.g", 3, "gyro.rate.hz", 7)).error().orElseThrow())
                .contains("accel.range.g", "gyro.rate.hz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accel.rate.hz | 12,5                      | 12.5
            accel.rate.hz | 1600.0                    | 1600
            accel.rate.hz | 400 Hz                    | 400
            accel.filter  | OSR2                      | osr2
            mount         | -Y, +X, Z                 | -y,x,z
            mount         | \u2212y x z               | -y,x,z
            mount         | [[0,-1,0],[1,0,0],[0,0,1]] | 0,-1,0; 1,0,0; 0,0,1
            mount         | .71, -.71, 0; .71, .71, 0; 0, 0, 1 | 0.71,-0.71,0; 0.71,0.71,0; 0,0,1
            """)
    void aValueAsPeopleTypeItIsReadAndShownPlainly(String key, String typed, String shown) {
        assertThat(check(Map.of(key, typed)).settings().inForce).containsEntry(key, shown);
        assertThat(check(Map.of(key, shown)).settings().inForce).containsEntry(key, shown);
    }

    /** No entry is 0, so every term of the determinant counts. Swapping two rows makes a mirror image. */
    @Test
    void aSkewRotationIsTakenAndItsMirrorImageIsNot() {
        List<String> rows = new ArrayList<>(List.of("0.667,-0.333,0.667", "0.667,0.667,-0.333", "-0.333,0.667,0.667"));
        for (int i = 0; i < 3; i++) {
            Collections.rotate(rows, 1);
            String mirrored = String.join(";", rows.get(1), rows.get(0), rows.get(2));

            assertThat(check(Map.of("mount", String.join(";", rows))).error()).isEmpty();
            assertThat(check(Map.of("mount", mirrored)).error().orElseThrow()).contains("mirror image");
        }
    }

    private static CheckedConfig<DriverSettings> check(Map<String, ?> properties) {
        return new CheckedConfig<>(properties, DriverSettings::new);
    }
}
