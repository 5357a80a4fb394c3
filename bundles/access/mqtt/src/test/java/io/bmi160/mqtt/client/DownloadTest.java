package io.bmi160.mqtt.client;

import static io.bmi160.mqtt.client.Desk.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.mqtt.command.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
    @TempDir
    Path folder;

    private Desk desk;
    private Path file;
    private byte[] content;
    private String sha256;
    private int breaksAtOffset = Integer.MAX_VALUE;
    private UnaryOperator<String> tampering = piece -> piece;
    private final List<Integer> offsets = new ArrayList<>();

    @BeforeEach
    void addGateway() throws Exception {
        desk = new Desk(folder);
        desk.addGateway("p/a", this::piece);
        file = folder.resolve("x.csv");
        store(100_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32_768, 32_769, 100_000})
    void savesTheFileByteForByte(int size) throws Exception {
        store(size);

        assertThat(desk.run("p/a", "fetch", "x.csv", "--json")).isZero();

        assertThat(file).hasBinaryContent(content);
        assertThat(names()).containsExactly("x.csv");
        assertThat(desk.out).contains("x.csv\",\"size_bytes\":" + size + ",\"sha256\":\"" + sha256);
    }

    @Test
    void aLaterRunGoesOnWhereOneBrokeOff() throws Exception {
        breakOff();

        assertThat(desk.run("p/a", "fetch", "x.csv")).isZero();

        assertThat(offsets).containsExactly(0, 65_536, 98_304);
        assertThat(file).hasBinaryContent(content);
        assertThat(names()).containsExactly("x.csv");
    }

    @ParameterizedTest
    @ValueSource(ints = {65_536, 100_000, 200_000})
    void piecesThatAPowerCutSpoiledAreFetchedAgain(int zeros) throws Exception {
        breakOff();
        Files.write(folder.resolve(names().get(0)), new byte[zeros]);

        assertThat(desk.run("p/a", "fetch", "x.csv")).isZero();
        assertThat(file).hasBinaryContent(content);
    }

    @Test
    void thePiecesOfAnotherFileOfThatNameAreNotUsed() throws Exception {
        breakOff();
        store(70_000);

        assertThat(desk.run("p/a", "fetch", "x.csv")).isZero();
        assertThat(file).hasBinaryContent(content);
        assertThat(offsets).containsExactly(0, 0, 32_768, 65_536);
    }

    @Test
    void overwritesOnlyOnRequestAndOnlyWithAWholeFile() throws Exception {
        Files.writeString(file, "mine");
        assertThat(desk.run("p/a", "fetch", "x.csv")).isEqualTo(1);
        assertThat(desk.err).contains("--force");
        breaksAtOffset = 1;
        assertThat(desk.run("p/a", "fetch", "x.csv", "--force")).isEqualTo(1);
        assertThat(file).hasContent("mine");

        breaksAtOffset = Integer.MAX_VALUE;
        assertThat(desk.run("p/a", "fetch", "--force", "x.csv")).isZero();
        assertThat(file).hasBinaryContent(content);
    }

    @Test
    void aFileThatAppearsMeanwhileIsKept() throws Exception {
        tampering = piece -> {
            try {
                if (offsets.size() == 3) {
                    Files.createFile(file);
                }
                return piece;
            } catch (IOException failure) {
                throw new AssertionError(failure);
            }
        };

        assertThat(desk.run("p/a", "fetch", "x.csv")).isEqualTo(1);
        assertThat(file).isEmptyFile();
    }

    @Test
    void aFileThatIsThereAlreadyCostsOneQuestion() throws Exception {
        Files.write(file, content);

        assertThat(desk.run("p/a", "fetch", "x.csv")).isZero();
        assertThat(offsets).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'data':'....(?=[^'])|'data':'AAAA",
                "'data':'[^']{9,}|'data':'",
                "'data':'|'data':'!",
                "'offset':32768|'offset':0",
                "'sha256':'.{6}|'sha256':'../../",
                "'size_bytes':\\d+|'size_bytes':1000000000000"
            })
    void aWrongPieceLeavesNothingUnderTheName(String right, String wrong) throws Exception {
        tampering = piece -> piece.replaceFirst(right, wrong);

        assertThat(desk.run("p/a", "fetch", "x.csv")).isEqualTo(1);
        assertThat(file).doesNotExist();
    }

    @Test
    void aFleetsFilesAreNamedForTheirGatewaysAndStayInTheFolder() throws Exception {
        desk.addGateway("p/..", this::piece);
        desk.addGateway("p/-r f_é", this::piece);
        desk.addGateway("p/none", request -> "'state':'done','exit_status':1,'error':'There is no file.'");

        assertThat(desk.run("p/+", "fetch", "x.csv")).isEqualTo(1);

        assertThat(names()).containsExactlyInAnyOrder("a_x.csv", "%2E._x.csv", "%2Dr%20f%5F%C3%A9_x.csv");
        assertThat(desk.out).hasLineCount(4).contains("p/none  failed");
    }

    @Test
    void aPathIsNoName() {
        assertThatThrownBy(() -> desk.run("p/a", "fetch", "../x.csv")).hasMessageContaining("--list");
    }

    private void breakOff() throws Exception {
        breaksAtOffset = 65_536;
        assertThat(desk.run("p/a", "fetch", "x.csv")).isEqualTo(1);
        assertThat(desk.err).contains("65536 of 100000");
        assertThat(names()).singleElement().asString().endsWith(".part");
        breaksAtOffset = Integer.MAX_VALUE;
        offsets.clear();
    }

    private void store(int size) throws Exception {
        content = new byte[size];
        new Random(size).nextBytes(content);
        sha256 = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    }

    private String piece(JsonTree request) {
        String[] word = request.get("command", List.class)
                .orElseThrow()
                .get(1)
                .toString()
                .split("[@+]", -1);
        int offset = Integer.parseInt(word[1]);
        offsets.add(offset);
        byte[] data = Arrays.copyOfRange(content, offset, Math.min(content.length, offset + Integer.parseInt(word[2])));
        String piece = "'results':[{'name':'../other','size_bytes':%d,'sha256':'%s','offset':%d,'data':'%s'}]"
                .formatted(content.length, sha256, offset, Base64.getEncoder().encodeToString(data));
        return offset >= breaksAtOffset ? null : OK + tampering.apply(piece);
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(path -> path.getFileName().toString()).toList();
        }
    }
}
