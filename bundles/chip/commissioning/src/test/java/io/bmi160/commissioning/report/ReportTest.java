package io.bmi160.commissioning.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.OutputFile;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void aSectionThatBreaksDownKeepsItsTextAndTheNextOneFollows() throws Exception {
        Path file = folder.resolve("report.txt");
        try (OutputFile out = CallerFiles.local().create(file.toString(), false)) {
            Sections report = new Sections(out, progress -> {}, Duration.ofDays(1));
            report.add("first", text -> {
                text.append("half\n");
                throw new UnsatisfiedLinkError("no JNA");
            });
            report.add("second", text -> text.append("whole\n"));

            assertThat(report.incomplete).containsExactly("first");
        }
        assertThat(file).content().containsSubsequence("== first ==", "half", "no JNA", "== second ==", "whole");
    }

    @Test
    void aSectionThatHangsIsGivenUp() throws Exception {
        try (OutputFile out =
                CallerFiles.local().create(folder.resolve("report.txt").toString(), false)) {
            Sections report = new Sections(out, progress -> {}, Duration.ofMillis(1));
            report.add("stuck", text -> new CountDownLatch(1).await());

            assertThat(report.incomplete).containsExactly("stuck");
        }
    }

    @Test
    void aBoardIsNamedByItsDeviceTreeWhoseTextEndsInANul() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("proc/device-tree")).resolve("model"),
                "Raspberry Pi 4 Model B Rev 1.4\0");
        Files.writeString(
                Files.createDirectories(folder.resolve("etc")).resolve("os-release"),
                "NAME=Raspbian\nPRETTY_NAME=\"Raspbian GNU/Linux 12\"\n");
        StringWriter text = new StringWriter();

        Machine.describeBoard(folder, text);

        assertThat(text.toString()).contains(": Raspberry Pi 4 Model B Rev 1.4\n", ": Raspbian GNU/Linux 12\n");
    }
}
