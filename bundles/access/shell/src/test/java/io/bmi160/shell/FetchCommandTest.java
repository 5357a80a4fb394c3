package io.bmi160.shell;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CommandResult;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.kit.command.AllowedCommands;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saving on the spot depends on the working directory, and so is tested through the jar. */
class FetchCommandTest implements FileSource {
    /** The examples of FIPS 180-2: "abc", and a million times "a". */
    private static final String OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final String OF_MILLION = "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0";

    private final Bench bench = new Bench();
    private final Map<String, String> stored = new LinkedHashMap<>();

    @BeforeEach
    void addCommand() {
        FetchCommand command = new FetchCommand();
        command.boundSensors.addAll(List.of(bench.addSensor("imu0"), bench.addSensor("imu1")));
        command.boundFiles.add(this);
        bench.catalog.add(command);
        stored.put("imu1/abc.csv", "abc");
    }

    @Test
    void aPieceComesWithTheWholeFilesSizeAndHash() {
        assertThat(remotely("fetch abc.csv@1+1").json())
                .isEqualTo("{\"name\":\"abc.csv\",\"sensor\":\"imu1\",\"size_bytes\":3,\"sha256\":\"" + OF_ABC
                        + "\",\"offset\":1,\"data\":\"Yg==\"}");
        assertThat(remotely("fetch abc.csv").json()).endsWith("\"offset\":0,\"data\":\"YWJj\"}");
        assertThat(remotely("fetch abc.csv@3").json()).endsWith("\"data\":\"\"}");
    }

    @Test
    void theUsualPieceFitsOneMessageAndANameThatComesBackGetsItsNewHash() {
        remotely("fetch abc.csv");
        stored.put("imu1/abc.csv", "a".repeat(1_000_000));

        assertThat(remotely("fetch abc.csv@0").json()).contains(OF_MILLION).hasSizeBetween(5464, 6000);
        assertThat(remotely("fetch abc.csv@999997").json()).contains(OF_MILLION, "\"YWFh\"");
    }

    @Test
    void listsAllSensorsOrOneAndFromAfarTheNewest() {
        IntStream.range(0, 600).forEach(i -> stored.put("imu0/" + i + ".csv", "x".repeat(i)));

        assertThat(bench.run("fetch", "--list")).isZero();
        assertThat(bench.out).hasLineCount(601);
        assertThat(remotely("fetch --list").json()).hasLineCount(500).contains("\"599.csv\"");
        assertThat(remotely("fetch --list --sensor imu1").json())
                .isEqualTo("{\"name\":\"abc.csv\",\"sensor\":\"imu1\",\"part\":\"io.bmi160.shock\",\"time_s\":3,"
                        + "\"size_bytes\":3,\"details\":{}}");
    }

    @Test
    void anEmptyListIsASentenceForPeopleAndNoLineOfJson() {
        CommandResult result = remotely("fetch --list --sensor imu0");

        assertThat(result.json()).isEmpty();
        assertThat(bench.run("fetch", "--list", "--sensor", "imu0")).isZero();
        assertThat(bench.out.toString().trim())
                .isNotEmpty()
                .isEqualTo(result.text().trim());
    }

    @ParameterizedTest
    @CsvSource({
        "fetch, 2, --list",
        "fetch ../abc.csv, 2, path",
        "fetch /etc/hostname, 2, path",
        "fetch abc.csv@-1, 2, OFFSET",
        "fetch abc.csv@0+65537, 2, 65536",
        "fetch abc.csv@4, 1, 3 bytes",
        "fetch other.csv, 1, --list",
        "fetch abc.csv --sensor imu0, 1, --list",
        "fetch both.csv, 2, --sensor"
    })
    void aMistakeIsNamed(String line, int exitStatus, String cure) {
        stored.putAll(Map.of("imu0/both.csv", "0", "imu1/both.csv", "1"));

        CommandResult result = remotely(line);

        assertThat(result.exitStatus()).isEqualTo(exitStatus);
        assertThat(result.error()).get().asString().contains(cure);
        assertThat(result.json()).isEmpty();
    }

    @Test
    void oneLineAllowsEveryForm() {
        assertThat(List.of("fetch --list", "fetch abc.csv", "--sensor imu1 fetch abc.csv@32768+32768"))
                .allMatch(line -> new AllowedCommands("fetch *").allows(List.of(line.split(" "))));
    }

    private CommandResult remotely(String line) {
        return bench.shell.runRemotely(List.of(line.split(" ")));
    }

    @Override
    public String factoryPid() {
        return "io.bmi160.shock";
    }

    @Override
    public List<StoredFile> files(String sensor) {
        return stored.entrySet().stream()
                .filter(file -> file.getKey().startsWith(sensor))
                .map(file -> new StoredFile(
                        file.getKey().substring(5),
                        Instant.ofEpochSecond(file.getValue().length()),
                        file.getValue().length(),
                        Map.of()))
                .toList();
    }

    @Override
    public InputStream open(String sensor, String name) throws NoSuchFileException {
        if (!stored.containsKey(sensor + "/" + name)) {
            throw new NoSuchFileException(name);
        }
        return new ByteArrayInputStream(stored.get(sensor + "/" + name).getBytes(US_ASCII));
    }
}
