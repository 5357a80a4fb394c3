package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckedFileTest {
    /** The check value is zlib's CRC-32 of the two lines before it. */
    private static final String TEXT = "format.version=1\ntotal=1234\ncheck=02cab554";

    private static final Map<String, String> CONTENT = Map.of("total", "1234");

    @TempDir
    Path directory;

    private Path path;
    private CheckedFile file;

    @BeforeEach
    void nameAFile() {
        path = directory.resolve("count.properties");
        file = new StateDirectory(directory).checked("count", 1);
    }

    @Test
    void writesTheVersionAndTheCheckValue() throws IOException {
        assertThat(file.read()).isEmpty();

        file.write(CONTENT);

        assertThat(Files.readAllLines(path)).containsAll(TEXT.lines().toList());
        assertThat(file.read()).contains(CONTENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatAnEditorSavedAgain(String encoding) throws IOException {
        Files.writeString(
                path, "\uFEFF" + TEXT.replace("\n", " \r\n\r\n").replace("=", " = "), Charset.forName(encoding));

        assertThat(file.read()).contains(CONTENT);
    }

    @Test
    void everyCutIsDamageAndTheFileStays() throws IOException {
        for (int length = 0; length < TEXT.length(); length++) {
            Files.writeString(path, TEXT.substring(0, length));

            assertThatThrownBy(file::read).as("%d bytes", length).isInstanceOf(DamagedFileException.class);
            assertThat(path).exists();
        }
    }

    @Test
    void everyChangedDigitIsDamageEvenInTheVersion() throws IOException {
        for (int at = 0; at < TEXT.length(); at++) {
            for (char digit = '0'; digit <= '9'; digit++) {
                if (digit != TEXT.charAt(at)) {
                    String changed = TEXT.substring(0, at) + digit + TEXT.substring(at + 1);
                    Files.writeString(path, changed);

                    assertThatThrownBy(file::read).as(changed).isInstanceOf(DamagedFileException.class);
                }
            }
        }
    }

    @Test
    void aNewerFormatIsNoDamage() throws IOException {
        new StateDirectory(directory).checked("count", 2).write(CONTENT);

        assertThatIOException()
                .isThrownBy(file::read)
                .isNotInstanceOf(DamagedFileException.class)
                .withMessageContainingAll("version 2", "version 1");
    }

    @Test
    void whatCannotBeReadIsNeitherAbsentNorDamaged() throws IOException {
        Files.createSymbolicLink(path, directory.resolve("unmounted/count.properties"));
        Files.createDirectory(directory.resolve("folder.properties"));
        Path noDirectory = Files.createFile(directory.resolve("plain"));

        for (CheckedFile unreadable : new CheckedFile[] {
            file, new StateDirectory(directory).checked("folder", 1), new StateDirectory(noDirectory).checked("a", 1)
        }) {
            assertThatIOException().isThrownBy(unreadable::read).isNotInstanceOf(DamagedFileException.class);
        }
    }

    @Test
    void keepsOneCopyOfEachDamage() throws IOException {
        Files.writeString(path, "one");
        assertThat(file.keepCopy()).isEqualTo("count.properties.damaged");
        assertThat(file.keepCopy()).isEqualTo("count.properties.damaged");
        Files.writeString(path, "two");
        assertThat(file.keepCopy()).isEqualTo("count.properties.damaged.2");

        assertThat(directory.resolve("count.properties.damaged")).hasContent("one");
        assertThat(directory.resolve("count.properties.damaged.2")).hasContent("two");
        assertThat(path).hasContent("two");
    }

    @Test
    void anUpdateRemovesItsOwnFilesDraftsAlone() throws IOException {
        Path own = Files.createFile(directory.resolve("count.properties.123.tmp"));
        Path other = Files.createFile(directory.resolve("count2.properties.123.tmp"));

        file.exclusively(() -> file.write(CONTENT));

        assertThat(own).doesNotExist();
        assertThat(other).exists();
    }

    @Test
    void threadsTakeTurnsEvenIfInterrupted() throws Exception {
        Callable<Boolean> increment = () -> {
            CheckedFile own = new StateDirectory(directory).checked("count", 1);
            Thread.currentThread().interrupt();
            own.exclusively(() -> {
                int total = own.read()
                        .map(content -> Integer.parseInt(content.get("total")))
                        .orElse(0);
                own.write(Map.of("total", String.valueOf(total + 1)));
            });
            return Thread.interrupted();
        };
        var threads = Executors.newFixedThreadPool(4);
        try {
            for (var done : threads.invokeAll(
                    IntStream.range(0, 40).mapToObj(i -> increment).toList())) {
                assertThat(done.get()).isTrue();
            }
        } finally {
            threads.shutdown();
        }

        assertThat(file.read()).contains(Map.of("total", "40"));
    }

    @Test
    void aCommandThatOnlyLooksCopiesADamagedFileWhenItFirstWrites() throws IOException {
        CheckedFile looking = new CheckedFile(path, 1, new WriteAccess(() -> {}, false), Origin.ANY);
        Files.writeString(path, "one");
        Path copy = directory.resolve(looking.keepCopy());
        assertThat(copy).doesNotExist();

        looking.write(CONTENT);

        assertThat(copy).hasContent("one");
    }
}
