package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    @TempDir
    Path tmp;

    @Test
    void whatKilledRunsLeftIsRemoved() throws IOException {
        abandoned("bmi160-felix-1");
        Files.createDirectory(tmp.resolve("bmi160-felix-2"));
        try (RunFolder folder = RunFolder.create(tmp)) {
            assertThat(tmp.toFile().listFiles()).containsExactly(folder.path.toFile());
        }
        assertThat(tmp).isEmptyDirectory();
    }

    @Test
    void whatOnlyLooksLikeARunStaysAndNoLinkIsFollowed() throws IOException {
        Path named = abandoned("bmi160-felix-backup");
        Path linked = abandoned("elsewhere");
        Files.createSymbolicLink(tmp.resolve("bmi160-felix-1"), linked);
        Files.createSymbolicLink(abandoned("bmi160-felix-2").resolve("link"), linked);
        Path unlocked = abandoned("bmi160-felix-3");
        Files.delete(unlocked.resolve("cache.lock"));

        RunFolder.create(tmp).close();
        assertThat(tmp.resolve("bmi160-felix-2")).doesNotExist();
        assertThat(new Path[] {named, linked, unlocked})
                .allSatisfy(
                        kept -> assertThat(kept.resolve("bundle1/bundle.jar")).exists());
    }

    @Test
    void rootLeavesAnotherUsersFolder() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root can give a folder away");
        Path theirs = abandoned("bmi160-felix-1");
        Files.setAttribute(theirs, "unix:uid", 12345);
        RunFolder.create(tmp).close();
        assertThat(theirs.resolve("bundle1/bundle.jar")).exists();
    }

    @Test
    void aMissingParentIsNamedWithTheCure() {
        assertThatThrownBy(() -> RunFolder.create(tmp.resolve("missing")))
                .hasMessageContainingAll("missing", "-Djava.io.tmpdir");
    }

    private Path abandoned(String name) throws IOException {
        Path folder = tmp.resolve(name);
        Files.writeString(Files.createDirectories(folder.resolve("bundle1")).resolve("bundle.jar"), "content");
        Files.createFile(folder.resolve("cache.lock"));
        return folder;
    }
}
