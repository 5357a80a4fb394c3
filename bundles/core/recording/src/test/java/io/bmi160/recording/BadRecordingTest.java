package io.bmi160.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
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
                arguments("the file is empty", 1, ""),
                arguments("no rows below the header", 2, HEADER + "\n"),
                arguments("Line 1, '1,0,0,1', has no time column", 2, "1,0,0,1\n2,0,0,1\n"),
                arguments("has no time column with a unit", 1, "time,ax_g,ay_g,az_g\n"),
                arguments("Line 2, 'time_s,ax,ay,az', has no sensor's columns", 2, "Title\ntime_s,ax,ay,az\n"),
                arguments("lacks gz_radps", 1, "time_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dsp\n"),
                arguments("has both 'ax_g' and 'ax_mps2'", 1, "time_s,ax_g,ay_g,az_g,ax_mps2\n"),
                arguments("at most 100 lines may precede it", 101, "title\n".repeat(101) + START),
                arguments("column 'ay_g': 'NaN' is not a number", 3, START + "2,0,NaN,1\n"),
                arguments("'Infinity' is not a number", 3, (START + "2,0,Infinity,1\n").replace("\n", "\r\n")),
                arguments("column 'mz_ut': 'high' is not a number", 2, "time_s,mx_ut,my_ut,mz_ut\n0,1,,high\n"),
                arguments("'#N/A' is not a number", 3, START + "#N/A,0,0,1\n"),
                arguments("'1.2.3' is not a number", 3, START + "2,1.2.3,0,1\n"),
                arguments("'?[2J' is not a number", 3, START + "2,\u001B[2J,0,1\n"),
                arguments("'ms' is not a number", 2, HEADER + "ms,g,g,g\n1,0,0,1\n"),
                arguments("'s' is not a number", 2, HEADER + "s,m/s2,g,g\n1,0,0,1\n"),
                arguments("column 'ay_g': the cell is empty", 3, START + "2,0,,1\n"),
                arguments("column 'time_s': the cell is empty", 3, START + ",0,0,1\n"),
                arguments("'1e999' is past the limit of 1000000", 3, START + "2,1e999,0,1\n"),
                arguments("'0.999999' is earlier than the row before", 3, START + "0.999999,0,0,1\n"),
                arguments("limit of one hour", 3, START + "3601.000001,0,0,1\n"),
                arguments("limit of one hour", 3, HEADER + "-9e9,0,0,1\n9e9,0,0,1\n"),
                arguments("limit of 292 years", 2, HEADER + "1700000000000,0,0,1\n"),
                arguments("limit of 10000 rows", 10_002, HEADER + "1.7E+09,0,0,1\n".repeat(10_001)),
                arguments("longer than the limit of 65536", 3, START + "9".repeat(5_000_000)),
                arguments(
                        "blank rows and comments go on past the limit",
                        20_003,
                        START + (" ".repeat(999) + "\n").repeat(20_001)),
                arguments("if commas are decimal marks", 3, START + "2,5,0,1,0,2,1,0\n"),
                arguments("1,250 is ambiguous", 3, START + "\"1,250\",0.5,0,1\n"),
                arguments("cut short", 3, START + "2,0"),
                arguments("5 cells, but this row has 4", 2, "time_s,ax_g,ay_g,az_g,lost\n1,0,1,0\n"),
                arguments("'-1' is no count of rows", 2, "time_s,ax_g,ay_g,az_g,lost\n1,0,0,1,-1\n"),
                arguments("a quote opens here", 2, NOTED + "1,0,0,1,\"open\n2,0,0,1,\n"),
                arguments("a quote opens here", 2, NOTED + "1,0,0,1,\"\n2,0,0,1,\"\n3,0,0,1,\n"),
                arguments("'x' is not a number", 4, NOTED + "1,0,0,1,\"two\nlines\"\n2,x,0,1,\n"),
                arguments("workbook", 1, "PK\u0003\u0004"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("flaws")
    void namesFileLineAndCause(String cause, int line, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), text);

        assertThatIOException()
                .isThrownBy(() -> Recordings.rows(file))
                .withMessageStartingWith(file + ", line " + line + ": ")
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gx_radps | wx (deg/s),wy (deg/s),wz (deg/s)",
                "gx_radps | gx,gy,gz",
                "gx_radps | gz_mdps",
                "gx_radps | GyroX,GyroY,GyroZ",
                "gx_radps | Gyroscope X (deg/s)",
                "gx_radps | rotationRateX",
                "gx_radps | angular_velocity.x",
                "gx_radps | w_RS_S_x [rad s^-1]",
                "gx_radps | yaw_rate",
                "gx_radps | p (rad/s),q (rad/s),r (rad/s)",
                "gx_radps | gyr0,gyr1,gyr2",
                "gx_radps | ωx,ωy,ωz",
                "mx_ut | mx_mg,my_mg,mz_mg",
                "mx_ut | Bx,By,Bz",
                "mx_ut | MAGX",
                "mx_ut | Feld X (µT)",
                "ax_mps2 | aX,aY,aZ",
                "ax_mps2 | ax_mm_s2,ay_mm_s2,az_mm_s2",
                "ax_mps2 | accel_x,accel_y",
                "ax_mps2 | AccelerationZ",
                "ax_mps2 | xacc",
                "ax_mps2 | x-axis (g),y-axis (g),z-axis (g)",
                "ax_mps2 | a_RS_S_x [m s^-2]"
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
                    .withMessageContainingAll(file.toString(), "gzip data is cut short");
        }
    }

    @Test
    void aGzipFileWithAWrongChecksumIsDamaged() throws IOException {
        byte[] bytes = Recordings.gzip(START.getBytes(UTF_8));
        bytes[bytes.length - 8] ^= 1;
        Path file = Files.write(folder.resolve("flipped.csv.gz"), bytes);

        assertThatIOException().isThrownBy(() -> Recordings.rows(file)).withMessageContaining("gzip data is damaged");
    }

    @Test
    void refusesADirectoryAndAMissingFile() {
        Path missing = folder.resolve("missing.csv");

        assertThatIOException()
                .isThrownBy(() -> RecordingReader.open(folder))
                .withMessageContaining(folder + " is a directory");
        assertThatIOException()
                .isThrownBy(() -> RecordingReader.open(missing))
                .withMessageContaining(missing + ": no such file");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void givesUpOnAnEndlessLine() {
        assertThatIOException()
                .isThrownBy(() -> RecordingReader.open(Path.of("/dev/zero")))
                .withMessageContaining("longer than the limit");
    }
}
