package io.bmi160.recording;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static io.bmi160.api.StreamType.MAG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import io.bmi160.api.Vector3;
import io.bmi160.recording.Recordings.ReadRow;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingReaderTest {
    private static final String HEADER = "time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps\n";
    private static final String ROWS = """
            1700000000.000001,0.5,-1.25,9.81,0.001,0,-2
            1700000000.005,0.25,1.125,9.8,,,
            """;
    private static final String CLEAN = HEADER + ROWS;
    private static final List<ReadRow> EXPECTED = List.of(
            new ReadRow(1_700_000_000_000_001_000L, new Vector3(0.5, -1.25, 9.81), new Vector3(0.001, 0, -2), null, 0),
            new ReadRow(1_700_000_000_005_000_000L, new Vector3(0.25, 1.125, 9.8), null, null, 0));

    @TempDir
    Path folder;

    static Stream<Named<String>> spellings() {
        String quoted = CLEAN.replaceAll("[^,\n]+", "\"$0\"");
        return Stream.of(
                named("clean", CLEAN),
                named("semicolons", CLEAN.replace(',', ';')),
                named("tabs", CLEAN.replace(',', '\t')),
                named("bars", CLEAN.replace(',', '|')),
                named("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                named("quoted decimal commas", quoted.replace('.', ',')),
                named("CRLF", CLEAN.replace("\n", "\r\n")),
                named("CR", CLEAN.replace('\n', '\r')),
                named("no last line break", CLEAN.strip()),
                named("titles", "sep=,\n\"Pump 7; time, in s\n\n,,,\n" + CLEAN),
                named("blank rows", CLEAN.replace("\n", "\n\n , ,,\n")),
                named("comments", "# " + HEADER + "# calm\n" + ROWS + "#1,2,3,4,5,6,7\n"),
                named("Markdown fence", "```csv\n" + CLEAN + "```\n"),
                named("quotes and spaces", quoted.replace(",", " ,\u00A0 ")),
                named("single quotes", quoted.replace('"', '\'')),
                named("upper case", CLEAN.toUpperCase(Locale.ROOT)),
                named("typeset minus", CLEAN.replace('-', '\u2212')),
                named("exponents", CLEAN.replace("0.001", "+1E-3").replace("1700000000.005", "1.700000000005e+09")),
                named("thousands", CLEAN.replace(',', ';').replace("1700000000", "1,700,000,000")),
                named(
                        "units in brackets",
                        "Time (s),ax [m/s²],ay (m/s^2),az m/s2,gx (rad/s),gy rad/s,gz-radps\n" + ROWS),
                named("row of units", HEADER + "s,m/s²,m/s²,m/s²,rad/s,,\n" + ROWS),
                named("repeated header", CLEAN.replace("-2\n", "-2\n" + HEADER)),
                named("trailing separators", CLEAN.replace("\n", ",\n")),
                named("trailing cells left out", CLEAN.replace(",,,", "")),
                named("unknown columns, any order", """
                        ,gz_radps,note,az_mps2,ay_mps2,ax_mps2,time_s,gy_radps,gx_radps,ax_raw
                        0,-2,"a ""long"", quoted
                        note",9.81,-1.25,0.5,1700000000.000001,0,0.001,NaN
                        1,,5" pipe,9.8,1.125,0.25,1700000000.005,,,
                        """));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsLikeTheCleanFile(String text) throws IOException {
        assertThat(Recordings.rows(file(text))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "windows-1252,false"
    })
    void tellsEncodingAndCompressionFromTheContent(Charset charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "Förderpumpe\n") + CLEAN).getBytes(charset);

        assertThat(Recordings.rows(Files.write(folder.resolve("plain.csv.gz"), bytes)))
                .isEqualTo(EXPECTED);
        assertThat(Recordings.rows(Files.write(folder.resolve("gzipped.csv"), Recordings.gzip(bytes))))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "time_s, 1700000000.123456789, 1700000000123456789",
        "time_s, -0.0000000015, -2",
        "time_s, 0.30000000000000004441, 300000000",
        "time_ms, 1700000000123.456, 1700000000123456000",
        "time_us, 1700000000123457, 1700000000123457000",
        "time (µs), 7, 7000",
        "time_ns, 1700000000123456789, 1700000000123456789"
    })
    void timesKeepEveryDigit(String column, String cell, long nanos) throws IOException {
        assertThat(Recordings.rows(file(column + ",ax_g,ay_g,az_g\n" + cell + ",0,0,1\n")))
                .extracting(ReadRow::timeNanos)
                .containsExactly(nanos);
    }

    @Test
    void convertsToSiUnits() throws IOException {
        ReadRow row = Recordings.rows(file("""
                time_s,ax_g,ay_mps2,az_g,gx_dps,gy (°/s),gz_radps,mx_ut,my_ut,mz [µT],lost
                0,1,1,-2,180,-90,1,20,0,-45,7
                """)).get(0);

        assertThat(row.accel()).isEqualTo(new Vector3(9.80665, 1, -19.6133));
        assertThat(row.gyro().x()).isCloseTo(Math.PI, within(1e-15));
        assertThat(row.gyro().y()).isCloseTo(-Math.PI / 2, within(1e-15));
        assertThat(row.mag()).isEqualTo(new Vector3(20, 0, -45));
        assertThat(row.lost()).isEqualTo(7);
    }

    @Test
    void readsMilliGAndDegreesASecond() throws IOException {
        ReadRow row = Recordings.rows(file("""
                time_ms,ax_mg,ay (mg),az_mg,Gx (rad/sec),Gy (deg/sec),Gz (deg/sec)
                0,1000,0,0,2,0,90
                """)).get(0);

        assertThat(row.accel().x()).isCloseTo(9.80665, within(1e-12));
        assertThat(row.gyro().x()).isEqualTo(2);
        assertThat(row.gyro().z()).isCloseTo(Math.PI / 2, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "temperature_c,label,accuracy,magnitude,max,index",
                "qw,qx,qy,qz,roll,pitch,yaw,heading_deg",
                "x (m),y (m),z (m),vx,vy,vz,pos_x",
                "shaft_rpm,output_Hz,by,weight (g),gyro_temp,wind_x",
                "acc_norm,lin_acc_x,lin_acc_y,lin_acc_z,ax_raw,int1,int2"
            })
    void harmlessColumnsAreIgnored(String names) throws IOException {
        assertThat(Recordings.rows(file("time_s,ax_mps2,ay_mps2,az_mps2," + names + "\n0,1,2,3\n")))
                .containsExactly(new ReadRow(0, new Vector3(1, 2, 3), null, null, 0));
    }

    @Test
    void takesUnevenAndRepeatedTimesUpToAGapOfAnHour() throws IOException {
        assertThat(Recordings.rows(
                        file("time_ns,gx_dps,gy_dps,gz_dps\n5,0,0,0\n5,0,0,0\n9,0,0,0\n3600000000009,0,0,0\n")))
                .extracting(ReadRow::timeNanos)
                .containsExactly(5L, 5L, 9L, 3_600_000_000_009L);
    }

    @ParameterizedTest
    @ValueSource(strings = {",,", "20,,-45", ",,-45", "nan,nan,nan", "20,NaN,-45"})
    void aFieldWithAnInvalidAxisIsNoSampleButItsRowCounts(String field) throws IOException {
        List<ReadRow> rows =
                Recordings.rows(file("time_s,mx_ut,my_ut,mz_ut,ax_mps2,ay_mps2,az_mps2\n0," + field + ",1,2,3\n"));

        assertThat(rows).containsExactly(new ReadRow(0, new Vector3(1, 2, 3), null, null, 0));
    }

    @Test
    void anEmptyCellHasNoStaleValue() throws IOException {
        try (var reader = RecordingReader.open(file(CLEAN))) {
            reader.next();
            reader.next();

            assertThat(List.of(reader.has(ACCEL), reader.has(GYRO), reader.has(MAG)))
                    .containsExactly(true, true, false);
            assertThatIllegalStateException().isThrownBy(() -> reader.value(GYRO, 0));
        }
    }

    @Test
    void allocatesAFewBytesPerRowAtMost() throws IOException {
        int rows = Boolean.getBoolean("thorough") ? 100_000 : 20_000;
        String text = IntStream.range(0, rows)
                .mapToObj(i -> i + ".000001,0.12345,-0.25,9.80665,0.001,-0.02,1.5\n")
                .collect(Collectors.joining("", HEADER, ""));
        Path file = Files.write(folder.resolve("long.csv.gz"), Recordings.gzip(text.getBytes(UTF_8)));
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        try (var reader = RecordingReader.open(file)) {
            long before = threads.getCurrentThreadAllocatedBytes();
            int read = 0;
            while (reader.next()) {
                read++;
            }
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(read).isEqualTo(rows);
            assertThat(allocated).isLessThan(4L * rows);
        }
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }
}
