package io.bmi160.mag.bmm150;

import static io.bmi160.mag.bmm150.RegisterFile.TRIM_A;
import static io.bmi160.mag.bmm150.RegisterFile.TRIM_B;
import static io.bmi160.mag.bmm150.RegisterFile.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Bmm150Test {
    private final Bmm150 model = new Bmm150();
    private final RegisterFile chip = new RegisterFile(TRIM_A);
    private final double[] field = new double[3];

    private MagReadout setUp(RegisterFile registers) throws Exception {
        return model.setUp(registers, 25, MagPreset.AUTO);
    }

    /** The fields are what the floating-point path of Bosch's BMM150 API 2.0.0 gives for these bytes. */
    @ParameterizedTest
    @CsvSource({
        "A, 21 03 C1 F9 D5 FE 35 6E, 36.3281, -72.6562, -50.4470",
        "A, 39 FE 99 02 0F FF 21 67, -20.8669, 30.3851, -43.1162",
        "A, C1 5D 41 A2 B1 36 41 6A, 1094.4196, -1094.4196, 2430.4543",
        "B, 21 03 C1 F9 D5 FE D1 6B, 34.2686, -70.5924, -65.8834",
        "B, 01 00 01 00 01 00 5D 67, -1.5000, 2.5000, -12.9508",
        "B, F9 FF 09 00 FF FF 71 62, -1.8614, 2.8693, -14.0091"
    })
    void compensatesAsBoschDoes(String trim, String burst, double x, double y, double z) throws Exception {
        MagReadout readout = setUp(new RegisterFile(trim.equals("A") ? TRIM_A : TRIM_B));

        assertThat(readout.convert(bytes(burst), field)).isEqualTo(MagBurst.MEASURED);
        assertThat(field).containsExactly(new double[] {x, y, z}, within(0.001));
    }

    @Test
    void onlyTheAxesThatOverflowedAreInvalid() throws Exception {
        assertThat(setUp(chip).convert(bytes("01 80 51 00 01 80 41 6A"), field)).isEqualTo(MagBurst.MEASURED);

        assertThat(field[0]).isNaN();
        assertThat(field[1]).isCloseTo(3.6481, within(0.001));
        assertThat(field[2]).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "21 03 C1 F9 D5 FE 01 00, INVALID",
        "00 00 00 00 00 00 00 00, INVALID",
        "FF FF FF FF FF FF FF FF, INVALID",
        "21 03 C1 F9 D5 FE 34 6E, STALE"
    })
    void tellsWhatIsNoNewMeasurement(String burst, MagBurst expected) throws Exception {
        assertThat(setUp(chip).convert(bytes(burst), field)).isEqualTo(expected);
    }

    @Test
    void theTopBitOfTheHallTrimDoesNotCount() throws Exception {
        chip.put(0x6D, "9B");

        setUp(chip).convert(bytes("39 FE 99 02 0F FF 21 67"), field);

        assertThat(field[0]).isCloseTo(-20.8669, within(0.001));
    }

    /** The codes are those of the BMX160's datasheet. Bosch's API 2.0.0 has about half as many Z repetitions. */
    @ParameterizedTest
    @CsvSource({
        "LOW_POWER, 200, 51=01, 52=02, 2915",
        "REGULAR, 100, 51=04, 52=0E, 9785",
        "ENHANCED, 50, 51=07, 52=1A, 16655",
        "HIGH_ACCURACY, 12.5, 51=17, 52=52, 49295",
        "AUTO, 100, 51=04, 52=0E, 9785",
        "AUTO, 200, 51=01, 52=02, 2915"
    })
    void writesEachPresetsRepetitions(MagPreset preset, double rateHz, String xy, String z, long micros)
            throws Exception {
        MagReadout readout = model.setUp(chip, rateHz, preset);

        assertThat(chip.writes).containsExactly(xy, z);
        assertThat(readout.measurementNanos()).isEqualTo(1000 * micros);
    }

    @ParameterizedTest
    @CsvSource({"LOW_POWER, 400", "REGULAR, 200", "ENHANCED, 100", "HIGH_ACCURACY, 25", "AUTO, 400"})
    void refusesTheNextRate(MagPreset preset, double rateHz) {
        assertThatThrownBy(() -> model.setUp(chip, rateHz, preset))
                .isInstanceOf(MagException.class)
                .hasMessageContaining("Hz");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x68, 0x6A, 0x6C})
    void refusesTrimWithAZeroWhereNoneCanBe(int register) {
        chip.put(register, "00 00");

        assertThatThrownBy(() -> setUp(chip)).isInstanceOf(MagException.class).hasMessageContainingAll("trim", "xyz1");
    }

    @Test
    void refusesTrimThatChangesBetweenTwoReads() {
        RegisterFile noisy = new RegisterFile(TRIM_A) {
            @Override
            public byte[] read(int register, int length) {
                registers[0x5D]++;
                return super.read(register, length);
            }
        };

        assertThatThrownBy(() -> setUp(noisy)).hasMessageContainingAll("trim", "wires");
    }

    @Test
    void refusesAChipThatDropsWrites() {
        RegisterFile deaf = new RegisterFile(TRIM_A) {
            @Override
            public void write(int register, int value) {}
        };

        assertThatThrownBy(() -> setUp(deaf)).hasMessageContainingAll("settings", "supply");
    }

    @Test
    void tellsSilenceFromAnotherPart() throws Exception {
        assertThat(model.wake(chip)).isTrue();
        chip.put(0x40, "00");
        assertThat(model.wake(chip)).isFalse();
        chip.put(0x40, "FF");
        assertThat(model.wake(chip)).isFalse();
        chip.put(0x40, "33");
        assertThatThrownBy(() -> model.wake(chip)).hasMessageContaining("0x33");
    }

    @Test
    void aSelfTestThatNeverEndsIsAnError() {
        assertThatThrownBy(() -> model.selfTest(chip)).hasMessageContainingAll("self-test", "supply");
    }
}
