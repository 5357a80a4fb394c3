package io.bmi160.shell.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CfgFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("io.bmi160.driver-a.cfg"), "rate = 1\n");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "ISO-8859-1,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
    void theEncodingIsKept(Charset charset, boolean hasMark) throws IOException {
        String text = (hasMark ? "\uFEFF" : "") + "rate = 1\r\n# Kühlwasser\r\n";
        Files.writeString(file, text, charset);

        setRate(file);

        assertThat(file).hasBinaryContent(text.replace("1", "2").getBytes(charset));
    }

    @Test
    void aLinkStaysAndItsTargetKeepsItsMode() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("etc")).resolve("link.cfg"),
                Path.of("..").resolve(file.getFileName()));

        setRate(link);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("rate = 2\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void rootKeepsTheOwner() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root can give a file away");
        Files.setAttribute(file, "unix:uid", 4711);
        Files.setAttribute(file, "unix:gid", 4712);

        setRate(file);

        assertThat(Files.readAttributes(file, "unix:uid,gid")).isEqualTo(Map.of("uid", 4711, "gid", 4712));
    }

    @Test
    void aNewFileForASecretIsClosedToOthersEvenInASharedFolder() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxr-x"));
        Path draft = new CfgFile(folder.resolve("new.cfg")).draft(new CfgText("password = x\n"), true);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(draft)))
                .endsWith("---");
    }

    @Test
    void aReadOnlyFileIsLeftAlone() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));

        assertThatThrownBy(() -> setRate(file))
                .hasMessageContainingAll(file.getFileName().toString(), "chmod u+w");
        assertThat(file).hasContent("rate = 1\n");
    }

    @Test
    void whatAnEditorSavesMeanwhileIsNotLost() throws IOException {
        CfgFile read = new CfgFile(file);
        Path draft = read.draft(read.text().with("rate", "2", true), false);
        Files.writeString(file, "rate = 3\n");

        assertThatThrownBy(() -> read.replaceBy(draft)).isInstanceOf(IOException.class);
        assertThat(file).hasContent("rate = 3\n");
    }

    @Test
    void aFileMayNotGrowPastWhatTheLauncherReads() throws IOException {
        Files.writeString(file, "#".repeat(64 * 1024 - 4) + "\n");

        assertThatThrownBy(() -> setRate(file)).hasMessageContaining("64 KiB");
    }

    private static void setRate(Path path) throws IOException {
        CfgFile read = new CfgFile(path);
        read.replaceBy(read.draft(read.text().with("rate", "2", true), false));
    }
}
