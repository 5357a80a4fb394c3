package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnerTest {
    private static final int SERVICE_USER = 4242;

    @Test
    void whatRootWritesBelongsToTheDirectorysOwner(@TempDir Path directory) throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root can write as another user's guest");
        Files.setAttribute(directory, "unix:uid", SERVICE_USER);

        new StateDirectory(directory).ofSensor(true).checked("count", 1).write(Map.of("total", "1"));

        try (Stream<Path> files = Files.walk(directory)) {
            List<Path> all = files.toList();
            assertThat(all).hasSize(3);
            for (Path file : all) {
                assertThat(Files.getAttribute(file, "unix:uid")).as("%s", file).isEqualTo(SERVICE_USER);
            }
        }
    }

    /** A group's member owns the folders that it makes, and root may own a service's. */
    @ParameterizedTest
    @CsvSource({"rwxrwx---, rw-rw----", "rwxr-xr-x, rw-------"})
    void whoeverMayWriteInAFolderCanUseWhatItsOwnerPutsThere(String rights, String ofFile, @TempDir Path directory)
            throws IOException {
        assumeTrue(directory.getFileSystem().supportedFileAttributeViews().contains("posix"), "No POSIX rights");
        Path folder = Files.createDirectory(directory.resolve("simulated"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString(rights));

        new StateDirectory(folder).write("count", 1, Map.of("total", "1"));

        assertThat(Files.getPosixFilePermissions(folder.resolve("count.properties")))
                .isEqualTo(PosixFilePermissions.fromString(ofFile));
    }
}
