package io.bmi160.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.Vector3;
import io.bmi160.recording.Recordings.ReadRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose columns are not named as ours are. */
class OtherLoggersTest {
    private static final double G = 9.80665;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("logger.csv"), text);
    }

    /** Each name stands for three columns, with x, y and z in place of its percent sign. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Accelerometer % (g)             | accel | 9.80665",
                "a_RS_S_% [m s^-2]               | accel | 1",
                "%-axis (g)                      | accel | 9.80665",
                "Linear Acceleration % (m/s^2)   | accel | 1",
                "acc%[mg]                        | accel | 0.00980665",
                "A% (mm/s²)                      | accel | 0.001",
                "%Accel_m/s/s                    | accel | 1",
                "accel_g_%                       | accel | 9.80665",
                "High-g accelerometer % (G)      | accel | 9.80665",
                "G-Force % (g)                   | accel | 9.80665",
                "imu1.accel.% (ft/s2)            | accel | 0.3048",
                "Gyroscope % (deg/sec)           | gyro  | 0.0174532925",
                "w_RS_S_% [rad s^-1]             | gyro  | 1",
                "%-axis (deg/s)                  | gyro  | 0.0174532925",
                "GYRO_% [mdps]                   | gyro  | 0.0000174532925",
                "ω% (°/s)                        | gyro  | 0.0174532925",
                "Angular velocity % (rad·s⁻¹)    | gyro  | 1",
                "Magnetic Field % (µT)           | mag   | 1",
                "Mag % (mG)                      | mag   | 0.1",
                "B% (nT)                         | mag   | 0.001"
            })
    void aNameThatTellsSensorAxisAndUnitIsRead(String name, String sensor, double factorToSi) throws IOException {
        for (String axes : List.of("zxy", "ZXY")) {
            String names = axes.chars()
                    .mapToObj(axis -> name.replace('%', (char) axis))
                    .collect(Collectors.joining(","));
            ReadRow row =
                    Recordings.rows(file("time_s," + names + "\n0,3,1,2\n")).get(0);
            Vector3 value = Map.of(
                            "accel",
                            Optional.ofNullable(row.accel()),
                            "gyro",
                            Optional.ofNullable(row.gyro()),
                            "mag",
                            Optional.ofNullable(row.mag()))
                    .get(sensor)
                    .orElseThrow();
            assertThat(value.x()).isCloseTo(factorToSi, withinPercentage(1e-6));
            assertThat(value.z()).isCloseTo(3 * factorToSi, withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#timestamp [ns]                     | 5      | 5",
                "elapsed (s),time (01:00),epoch (ms) | 1,x,5  | 5000000",
                "Timestamp,seconds_elapsed           | 1,5    | 5000000000",
                "t (µs)                              | 5      | 5000",
                "millis                              | 5      | 5000000",
                "delta time (ms),Time (seconds)      | 1,5    | 5000000000",
                "epoch (ms),time_us                  | 1,5    | 5000"
            })
    void theTimeIsFoundByItsWordsAndUnit(String names, String cells, long nanos) throws IOException {
        assertThat(Recordings.rows(file(names + ",ax_g,ay_g,az_g\n" + cells + ",0,0,1\n"))
                        .get(0)
                        .timeNanos())
                .isEqualTo(nanos);
    }

    /** The rows are 10 ms apart, with gravity on z. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#time,accel_x,accel_y,accel_z | 12.00,0,0,9806.65 | 12.01,0,0,9806.65",
                "rtcDate,rtcTime,aX,aY,aZ,gX,gY,gZ,output_Hz, | 1/1/2000,23:59:59.99,0,0,1000,0,0,1,9, | 2/1/2000,00:00:00.00,0,0,1000,0,0,1,9,",
                "Timestamp,AccelerationZ,AccelerationY,AccelerationX | 1700000000000000000,9.80665,0,0 | 1700000000010000000,9.80665,0,0",
                "time;x;y;z | 2025-01-31T12:00:00.00+01:00;0;0;1,0 | 2025-01-31T11:00:00.01Z;0;0;1,0",
                "t,a/x,a/y,a/z | 500,0,0,1 | 510,0,0,1",
                "host time (s),sensor time (s),Acc X (g),Acc Y (g),Acc Z (g) | 1,1,0,0,1 | 1.01,1.01,0,0,1",
                "time_s,Acc1 X (g),Acc1 Y (g),Acc1 Z (g),Acc2 X (g),Acc2 Y (g),Acc2 Z (g) | 0,0,0,1,0,0,2 | 0.01,0,0,1,0,0,2"
            })
    void whatTheHeaderLeavesOpenIsNotGuessedButTheProposedOptionReadsIt(String names, String first, String second)
            throws IOException {
        Path file = file("A title\n" + names + "\n" + first + "\n" + second + "\n");
        String message = catchIOException(() -> Recordings.rows(file)).getMessage();
        assertThat(message).contains("line 2", "'" + names.split("[,;]", -1)[2] + "'");

        List<ReadRow> rows = Recordings.rows(file, message.replaceFirst("(?s).*\n--columns '?([^']*)'?", "$1"));
        assertThat(rows.get(1).timeNanos() - rows.get(0).timeNanos()).isEqualTo(10_000_000);
        assertThat(rows.get(1).accel().z()).isCloseTo(G, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "Time (0.1 ms), a% (g)",
        "Time (1/100 s), a% (g)",
        "time_s, a% (1/64 g)",
        "time_s, a% [x10 mg]",
        "time_s, a%_0.001_g",
        "time_s, a% (LSB/g)",
        "time_s, a% (mV/g)",
        "time_s, Accel % raw (±16 g)",
        "time_s, Gyro % (milli rad/s)"
    })
    void aScaledUnitIsNotTakenForTheUnitItself(String time, String name) throws IOException {
        String names = String.join(",", time, name.replace('%', 'x'), name.replace('%', 'y'), name.replace('%', 'z'));
        Path file = file(names + "\n0,0,0,64\n");
        assertThatIOException().isThrownBy(() -> Recordings.rows(file)).withMessageContainingAll("--columns", "UNIT");
    }

    @Test
    void aFileWithoutNamesGetsAProposalByNumbers() throws IOException {
        Path file = file("0,0,0,1.01\n10,0,0,0.99\n20,0,0,1\n");
        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file))
                .withMessageEndingWith("--columns time=1:ms,accel=2/3/4:g");
    }

    @Test
    void numbersStandForColumnsWithoutNamesAndADivisorForCounts() throws IOException {
        List<ReadRow> rows = Recordings.rows(
                file("10\t0\t0\t16384\t164\t0\t0\n20\t0\t0\t8192\t0\t0\t0\n"),
                "time=1:ms, accel=2/3/4:g/16384, gyro=5/6/7:deg/s/16.4");
        assertThat(rows).extracting(row -> row.accel().z()).containsExactly(G, G / 2);
        assertThat(rows.get(0).gyro().x()).isCloseTo(Math.toRadians(10), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "accel=x/y:g | X/Y/Z",
                "accel=x/x/y:g | different",
                "accel=x/y/z | UNIT",
                "accel=x/y/z:dps | mps2",
                "accel=x/y/z:g/0 | mps2",
                "time=t:min | ms",
                "time=t:s,time=u:s | once",
                "time=t:s,temp=c:g | accel"
            })
    void aMistakeInTheOptionIsNamed(String columns, String cure) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Columns(columns))
                .withMessageContaining(cure);
    }

    @Test
    void aChosenColumnThatTheFileLacksIsNamed() throws IOException {
        Path file = file("t,x,y,z\n0,0,0,1\n");
        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file, "time=t:s,accel=x/y/w:g"))
                .withMessageContainingAll("line 1", "'w'", "'z'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d.50,0.125,-0.250,-1.375\n", "\"%d.50\",\"0.125\",\"-0.250\",\"-1.375E0\"\r\n"})
    void aFileThatIsCutAnywhereInItsLastRowLosesThatRowAlone(String format) throws IOException {
        String whole = "time_s,ax_g,ay_g,az_g\n"
                + IntStream.range(0, 20).mapToObj(format::formatted).collect(Collectors.joining());
        String last = format.formatted(20).strip();
        List<ReadRow> before = Recordings.rows(file(whole));
        for (int length = 1; length < last.length(); length++) {
            for (String padding : List.of("", "\0\0\0\0")) {
                assertThat(Recordings.rows(file(whole + last.substring(0, length) + padding)))
                        .as(last.substring(0, length) + padding)
                        .isEqualTo(before);
            }
        }
        assertThat(Recordings.rows(file(whole + "20.5,0.1\n"))).isEqualTo(before);
        assertThat(Recordings.rows(file(whole + last))).hasSize(21);
    }
}
