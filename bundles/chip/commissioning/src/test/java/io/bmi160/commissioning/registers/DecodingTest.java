package io.bmi160.commissioning.registers;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.commissioning.registers.RegisterMap.Entry;
import io.bmi160.commissioning.registers.RegisterMap.Field;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The captures are from the README of Roborock-OpenSource/Cullinan, and the other values from the datasheet. */
class DecodingTest {
    /** A real chip, idle after a reset and a write of 0x29 to ACC_CONF. */
    private final byte[] image = hex("""
            D1 21 00 00 00 00 00 00 00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00 6F 77 2C 10 00 00 00 00
            00 80 00 00 00 00 00 00 00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
            29 03 28 00 0B 88 80 10 00 00 00 20 80 42 4C 00  00 00 00 00 00 00 00 00 00 00 07 30 81 0B C0 00
            14 14 24 04 0A 18 48 08 11 00 00 00 00 00 00 00  00 00 00 00 51 96 09 00 00 00 15 03 00 00 00 00""");

    @Test
    void aRealChipAfterItsReset() throws IOException {
        assertThat(lines())
                .contains(
                        "0x00 CHIP_ID 0xD1 chip_id = BMI160",
                        "0x03 PMU_STATUS 0x00 acc_pmu_status = suspend, gyr_pmu_status = suspend, mag_pmu_status = suspend",
                        "0x18 SENSORTIME 0x2C776F sensor_time = 113.834 s",
                        "0x1B STATUS 0x10 nvm_rdy",
                        "0x20 TEMPERATURE 0x8000 temperature = none",
                        "0x40 ACC_CONF 0x29 acc_bwp = normal, acc_odr = 200 Hz",
                        "0x41 ACC_RANGE 0x03 acc_range = 2 g",
                        "0x43 GYR_RANGE 0x00 gyr_range = 2000 deg/s",
                        "0x44 MAG_CONF 0x0B mag_odr = 800 Hz",
                        "0x46 FIFO_CONFIG_0 0x80 fifo_water_mark = 512 bytes",
                        "0x47 FIFO_CONFIG_1 0x10 fifo_header_en",
                        "0x4B MAG_IF_0 0x20 i2c_device_addr = 0x10",
                        "0x5A INT_LOWHIGH_0 0x07 int_low_dur = 20 ms",
                        "0x5B INT_LOWHIGH_1 0x30 int_low_th = 375 mg",
                        "0x5C INT_LOWHIGH_2 0x81 int_high_hy = 250 mg, int_low_hy = 125 mg",
                        "0x5D INT_LOWHIGH_3 0x0B int_high_dur = 30 ms",
                        "0x5E INT_LOWHIGH_4 0xC0 int_high_th = 1500 mg",
                        "0x60 INT_MOTION_1 0x14 int_anym_th = 78.125 mg",
                        "0x63 INT_TAP_0 0x04 int_tap_quiet = 30 ms, int_tap_shock = 50 ms, int_tap_dur = 250 ms",
                        "0x64 INT_TAP_1 0x0A int_tap_th = 625 mg",
                        "0x67 INT_FLAT_0 0x08 int_flat_theta = 19.5 deg",
                        "0x74 OFFSET_3 0x51 off_gyr_x = 4.941 deg/s",
                        "0x75 OFFSET_4 0x96 off_gyr_y = 9.15 deg/s",
                        "0x76 OFFSET_5 0x09 off_gyr_z = 0.549 deg/s",
                        "0x7A STEP_CONF 0x0315 step_conf = normal");
    }

    @Test
    void aRealSampleAndTemperature() throws IOException {
        put("0C=FEFFF9FFFDFF68FC4B028C40010D6F 20=AC14");

        assertThat(lines())
                .contains(
                        "0x0E DATA_GYR_Y 0xFFF9 gyr_y = -0.427246 deg/s",
                        "0x12 DATA_ACC_X 0xFC68 acc_x = -0.0561523 g",
                        "0x16 DATA_ACC_Z 0x408C acc_z = 1.00854 g",
                        "0x18 SENSORTIME 0x6F0D01 sensor_time = 284.29 s",
                        "0x20 TEMPERATURE 0x14AC temperature = 33.3359 deg C");
    }

    /** From the message of commit bee0b63343 of chrome-ec. */
    @Test
    void realFlagsWithBitsLeftOverFromATap() throws IOException {
        put("1C=0040C000");

        assertThat(lines())
                .contains(
                        "0x1C INT_STATUS_0 0x00",
                        "0x1D INT_STATUS_1 0x40 fwm_int",
                        "0x1E INT_STATUS_2 0xC0 tap_sign, tap_first_z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "40=B1        | acc_us, acc_bwp = mean of 8, acc_odr = 0.78125 Hz",
                "40=3D        | acc_bwp = reserved, acc_odr = reserved",
                "03=2C        | acc_pmu_status = low power, gyr_pmu_status = fast start-up",
                "03=08        | gyr_pmu_status = reserved",
                "41=0C 64=00  | int_tap_th = 250 mg",
                "41=08 5E=01  | int_high_th = 31.25 mg",
                "43=04 0C=0080| gyr_x = -125 deg/s",
                "45=30        | acc_fifo_filt_data = pre-filtered, acc_fifo_downs = 1 in 8",
                "54=0D        | int_latch = 1280 ms",
                "54=1F        | int1_input_en, int_latch = permanent",
                "5F=0C        | int_slo_no_mot_dur = 4 in a row",
                "5F=3C 62=01  | int_slo_no_mot_dur = 20.48 s",
                "5F=40 62=01  | int_slo_no_mot_dur = 25.6 s",
                "5F=FC 62=01  | int_slo_no_mot_dur = 430.08 s",
                "67=3F        | int_flat_theta = 44.8 deg",
                "69=7D        | foc_gyr_en, foc_acc_x = 0 g, foc_acc_y = 0 g, foc_acc_z = +1 g",
                "71=80        | off_acc_x = -499.2 mg",
                "75=FF 77=0C  | off_gyr_y = -0.061 deg/s",
                "76=00 77=20  | off_gyr_z = -31.232 deg/s",
                "7A=1D0F      | step_conf = robust, step_cnt_en",
                "20=0180      | temperature = -40.998 deg C",
            })
    void theDatasheetsExamples(String bytes, String expected) throws IOException {
        put(bytes);

        assertThat(lines()).anyMatch(line -> line.contains(expected));
    }

    @Test
    void everyCodeOfEveryByteHasAMeaningAndEveryFieldFits() throws IOException {
        for (Entry entry : RegisterMap.load()) {
            assertThat(entry.fields.isEmpty()).as(entry.name).isEqualTo(entry.whyNeverRead != null);
            for (Field field : entry.fields) {
                assertThat(field.codeIn((1 << 8 * entry.bytes) - 1))
                        .as(field.name)
                        .isEqualTo((1 << field.bits) - 1);
                for (int code = 0; code < 1 << Math.min(field.bits, 8); code++) {
                    assertThat(new Meanings(image).of(field, code).isPresent()).isEqualTo(!field.meaning.isEmpty());
                }
            }
        }
    }

    private void put(String runs) {
        for (String run : runs.split(" ")) {
            byte[] bytes = hex(run.substring(3));
            System.arraycopy(bytes, 0, image, Integer.parseInt(run.substring(0, 2), 16), bytes.length);
        }
    }

    private List<String> lines() throws IOException {
        String text = new DumpReport(new Dump(RegisterMap.load(), image)).text();
        return text.replaceAll(" +", " ").lines().toList();
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replaceAll("\\s", ""));
    }
}
