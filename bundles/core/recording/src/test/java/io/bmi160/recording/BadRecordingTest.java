package io.bmi160.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadRecordingTest {
    private static final String HEADER = "time_s,ax_g,ay_g,az_g\n";
    private static final String START = HEADER + "1,0,0,1\n";
    private static final String NOTED = "time_s,ax_g,ay_g,az_g,note\n";

    @TempDir
    Path folder;

    static Stream<Arguments> flaws() {
        return Stream.of(
                arguments("header", 1, ""),
                arguments("row", 2, HEADER + "\n"),
                arguments("'1', '0', '0', '1' & time_s & --columns", 1, "1,0,0,1\n2,0,0,1\n"),
                arguments("time_s", 1, "time,ax_g,ay_g,az_g\n"),
                arguments("'time_s', 'ax', 'ay', 'az' & ax_mps2 & accel=ax/ay/az:UNIT", 2, "Title\ntime_s,ax,ay,az\n"),
                arguments("gz_radps", 1, "time_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dsp\n"),
                arguments("'ax_g' & 'ax_mps2'", 1, "time_s,ax_g,ay_g,az_g,ax_mps2\n"),
                arguments(" 100 ", 1, "title\n".repeat(101) + START),
                arguments("'ay_g' & 'NaN'", 3, START + "2,0,NaN,1\n"),
                arguments("'Infinity'", 3, (START + "2,0,Infinity,1\n").replace("\n", "\r\n")),
                arguments("'mz_ut' & 'high'", 2, "time_s,mx_ut,my_ut,mz_ut\n0,1,,high\n"),
                arguments("'#N/A'", 3, START + "#N/A,0,0,1\n"),
                arguments("'1.2.3'", 3, START + "2,1.2.3,0,1\n"),
                arguments("'?[2J'", 3, START + "2,\u001B[2J,0,1\n"),
                arguments("'ms'", 2, HEADER + "ms,g,g,g\n1,0,0,1\n"),
                arguments("'s'", 2, HEADER + "s,m/s2,g,g\n1,0,0,1\n"),
                arguments("'ay_g'", 3, START + "2,0,,1\n"),
                arguments("'time_s'", 3, START + ",0,0,1\n"),
                arguments("'1e999' & 1000000", 3, START + "2,1e999,0,1\n"),
                arguments("'0.999999' & time_s", 3, START + "0.999999,0,0,1\n"),
                arguments("time_s & hour", 3, START + "3601.000001,0,0,1\n"),
                arguments("time_s & hour", 3, HEADER + "-9e9,0,0,1\n9e9,0,0,1\n"),
                arguments("1700000000000 & 292", 2, HEADER + "1700000000000,0,0,1\n"),
                arguments("1.7E+09 & 10000", 10_002, HEADER + "1.7E+09,0,0,1\n".repeat(10_001)),
                arguments("65536", 3, START + "9".repeat(5_000_000)),
                arguments("semicolon", 3, START + "2,5,0,1,0,2,1,0\n"),
                arguments("1,250", 3, START + "\"1,250\",0.5,0,1\n"),
                arguments("'ay_g'", 3, START + "2,0\n3,0,0,1\n"),
                arguments(" 5  &  4", 2, "time_s,ax_g,ay_g,az_g,lost\n1,0,1,0\n2,0,0,1,0\n"),
                arguments("'-1' & lost", 2, "time_s,ax_g,ay_g,az_g,lost\n1,0,0,1,-1\n"),
                arguments("quote", 2, NOTED + "1,0,0,1,\"open\n2,0,0,1,\n"),
                arguments("quote", 2, NOTED + "1,0,0,1,\"\n2,0,0,1,\"\n3,0,0,1,\n"),
                arguments("'x'", 4, NOTED + "1,0,0,1,\"two\nlines\"\n2,x,0,1,\n"),
                arguments("CSV", 1, "PK\u0003\u0004"));
    }

    @Tag("thorough")
    @Test
    void blankRowsMayNotGoOnForEver() throws IOException {
        namesFileLineAndFacts("20000000", 20_003, START + (" ".repeat(999) + "\n").repeat(20_001));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("flaws")
    void namesFileLineAndFacts(String facts, int line, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), text);

        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file))
                .withMessageStartingWith(file + ", line " + line + ": ")
                .withMessageContainingAll(facts.split(" & "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gx_radps | gx,gy,gz",
                "gx_radps | gz_mdps",
                "gx_radps | GyroX,GyroY,GyroZ",
                "gy_radps | Gyroscope X (deg/s)",
                "gx_radps | rotationRateX",
                "gx_radps | angular_velocity.x",
                "gy_radps | w_RS_S_x [rad s^-1]",
                "gx_radps | yaw_rate",
                "gx_radps | p (rad/s),q (rad/s),r (rad/s)",
                "gx_radps | gyr0,gyr1,gyr2",
                "gx_radps | ωx,ωy,ωz",
                "mx_ut | Bx,By,Bz",
                "mx_ut | MAGX",
                "mx_ut | Feld X (µT)",
                "ax_mps2 | aX,aY,aZ",
                "ax_mps2 | accel_x,accel_y",
                "ax_mps2 | AccelerationZ",
                "ax_mps2 | xacc",
                "ax_mps2 | x-axis (G),y-axis (G),z-axis (G)",
                "ax_mps2 | Gravity x (m/s^2),Gravity y (m/s^2),Gravity z (m/s^2)",
                "ax_mps2 | accel_bias_x_g,accel_bias_y_g,accel_bias_z_g",
                "ay_mps2 | a_RS_S_x [m s^-2]"
            })
    void aColumnThatLooksLikeASensorsIsNeverIgnored(String cure, String names) throws IOException {
        String known = cure.startsWith("a") ? "time_s,gx_dps,gy_dps,gz_dps," : "time_s,ax_g,ay_g,az_g,";
        Path file = Files.writeString(folder.resolve("bad.csv"), known + names + "\n0,0,0,1\n");

        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file))
                .withMessageContainingAll("line 1", "'" + names.split(",", -1)[0] + "'", cure);
    }

    @Test
    void aGzipFileCutAnywhereIsNeverTakenAsWhole() throws IOException {
        byte[] whole = Recordings.gzip((START + "2,0,0,1\n3,0,0,1\n").getBytes(UTF_8));
        for (int length = 2; length < whole.length; length++) {
            Path file = Files.write(folder.resolve("cut.csv.gz"), Arrays.copyOf(whole, length));

            assertThatIOException()
                    .isThrownBy(() -> Recordings.rows(file))
                    .withMessageContainingAll(file.toString(), "gzip", "zcat");
        }
    }

    @Test
    void aGzipFileWithAWrongChecksumIsDamaged() throws IOException {
        byte[] bytes = Recordings.gzip(START.getBytes(UTF_8));
        bytes[bytes.length - 8] ^= 1;
        Path file = Files.write(folder.resolve("flipped.csv.gz"), bytes);

        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file))
                .withMessageContainingAll(file.toString(), "gzip");
    }

    @Test
    void refusesADirectoryAndAMissingFile() {
        Path missing = folder.resolve("missing.csv");

        assertThatIOException().isThrownBy(() -> RecordingReader.open(folder)).withMessageContaining(folder.toString());
        assertThatIOException()
                .isThrownBy(() -> RecordingReader.open(missing))
                .withMessageContaining(missing.toString());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void givesUpOnAnEndlessLine() {
        assertThatIOException()
                .isThrownBy(() -> RecordingReader.open(Path.of("/dev/zero")))
                .withMessageContaining("65536");
    }
}
