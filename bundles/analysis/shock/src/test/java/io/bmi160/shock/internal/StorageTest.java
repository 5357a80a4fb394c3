package io.bmi160.shock.internal;

import static io.bmi160.shock.internal.Bench.knocksAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.shock.Capture;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
    private static final String OLD = "imu0-000007-20200101T000000Z";

    @TempDir
    Path state;

    private Path folder() throws IOException {
        return Files.createDirectories(state.resolve("shock/imu0"));
    }

    private Capture storeOne() {
        try (Bench bench = new Bench(state, knocksAt(1))) {
            return bench.runTo(6).onlyCapture();
        }
    }

    private static String nameOf(Capture capture) {
        return capture.file().orElseThrow().getFileName().toString();
    }

    private static Path summaryOf(Capture capture) {
        return capture.file().orElseThrow().resolveSibling(nameOf(capture).replace(".csv", ".properties"));
    }

    @Test
    void aRestartFindsTheCapturesAndNeverUsesANumberAgain() throws IOException {
        Capture first = storeOne();
        try (Bench bench = new Bench(state, Motion.still())) {
            assertThat(bench.recorder.latest().orElseThrow()).hasToString(first.toString());
            assertThat(bench.recorder.stored()).extracting(Capture::file).containsExactly(first.file());
        }
        Files.delete(first.file().orElseThrow());

        assertThat(nameOf(first)).matches("imu0-000001-\\d{8}T\\d{6}Z\\.csv");
        assertThat(nameOf(storeOne())).startsWith("imu0-000002-");
    }

    @Test
    @Tag("thorough")
    void theQuotaRemovesOurRecordingsAndNothingElse() throws IOException {
        Path elsewhere = Files.writeString(state.resolve("elsewhere.csv"), "mine");
        List<Path> foreign = List.of(
                Files.write(folder().resolve("notes.csv"), new byte[300_000]),
                Files.writeString(folder().resolve("notes.csv.tmp"), "mine"),
                Files.writeString(folder().resolve(OLD + ".csv"), "a copy, without a summary"),
                Files.writeString(folder().resolve(OLD + ".csv.gz"), "mine"),
                Files.writeString(folder().resolve("imu1-000001-20200101T000000Z.properties"), "another sensor's"),
                Files.createDirectory(folder().resolve("imu0-000002-20200101T000000Z.csv.tmp")),
                Files.createSymbolicLink(folder().resolve("imu0-000003-20200101T000000Z.csv"), elsewhere));
        try (Bench bench = new Bench(state, Bench.shaking(), "longest.s=4", "quota.mb=0.15")) {
            for (int seconds = 4; seconds <= 40; seconds += 4) {
                long bytes = 0;
                for (Capture capture : bench.runTo(seconds).recorder.stored()) {
                    bytes += Files.size(capture.file().orElseThrow()) + Files.size(summaryOf(capture));
                }
                assertThat(bytes).isLessThanOrEqualTo(150_000);
            }

            // 800 rows of 38 bytes take 8 blocks, and the summary one more. A tenth of the quota is for the figures.
            assertThat(bench.recorder.stored())
                    .extracting(Capture::file)
                    .hasSizeBetween(3, 4)
                    .endsWith(bench.captures.get(9).file());
            assertThat(bench.listed()).hasSize(10);
            assertThat(foreign).allMatch(Files::exists);
        }
    }

    @Test
    @Tag("thorough")
    void noMoreThanFiveHundredAreKept() throws IOException {
        for (int number = 1; number <= 500; number++) {
            String stem = "imu0-%06d-20200101T000000Z".formatted(number);
            Files.writeString(folder().resolve(stem + ".csv"), "rows");
            Files.writeString(folder().resolve(stem + ".properties"), "figures");
        }
        storeOne();

        assertThat(new CaptureFolder(new StateDirectory(folder()), "imu0").stems())
                .hasSize(500)
                .startsWith("imu0-000002-20200101T000000Z");
    }

    @Test
    @Tag("thorough")
    void aCaptureLargerThanTheQuotaIsReportedAndCostsNoOlderOne() throws IOException {
        Capture older = storeOne();
        try (Bench bench = new Bench(state, knocksAt(1), "quota.mb=0.1")) {
            List<String> before = bench.fileNames();
            bench.imu.set("accel.rate.hz", 1600);

            assertThat(bench.runTo(6).onlyCapture().problem().orElseThrow()).contains("quota.mb", "longest.s");
            assertThat(bench.fileNames()).containsAll(before).contains(nameOf(older));
        }
    }

    @Test
    void theDailyWritesStopEndlessShakingFromWearingTheFlash() {
        try (Bench bench = new Bench(state, Bench.shaking(), "longest.s=4", "daily.writes.mb=0.1")) {
            assertThat(bench.runTo(40).captures).hasSize(10);
            // The first takes 20 kB and the others 37 kB, so the third would pass the 75 kB that 5 g may use.
            assertThat(bench.recorder.unstored()).isEqualTo(8);
            assertThat(bench.recorder.problem().orElseThrow()).contains("daily.writes.mb");
        }
    }

    @Test
    void whatACrashLeftIsNeverOfferedAndGoesWithTheNextCaptureButForItsFigures() throws IOException {
        Capture whole = storeOne();
        List<Path> leftovers = List.of(
                Files.writeString(folder().resolve(OLD + ".csv.tmp"), "time_s,ax"),
                Files.writeString(folder().resolve(OLD + ".properties.123.tmp"), "peak"),
                Files.copy(summaryOf(whole), folder().resolve(OLD + ".properties")));
        assertThat(new CaptureFolder(new StateDirectory(folder()), "imu0").files())
                .extracting(StoredFile::name)
                .containsExactly(nameOf(whole));

        new Bench(state, Motion.still()).close();
        assertThat(leftovers).allMatch(Files::exists);
        assertThat(new CaptureList(new CaptureFolder(new StateDirectory(folder()), "imu0")).size())
                .isEqualTo(2);
        storeOne();

        assertThat(leftovers).noneMatch(Files::exists);
        assertThat(new CaptureList(new CaptureFolder(new StateDirectory(folder()), "imu0")).size())
                .isEqualTo(3);
        assertThat(whole.file().orElseThrow()).exists();
    }

    @Test
    void anUnwritableDiskIsReportedWithTheFiguresUntilItWorksAgain() throws IOException {
        Path obstacle = Files.createFile(state.resolve("shock"));
        try (Bench bench = new Bench(state, knocksAt(1, 7))) {
            Capture unstored = bench.runTo(6).onlyCapture();
            assertThat(unstored.file()).isEmpty();
            assertThat(unstored.peakMps2()).isGreaterThan(55);
            assertThat(bench.recorder.problem().orElseThrow()).contains(obstacle.toString(), "--state");

            Files.delete(obstacle);
            assertThat(bench.runTo(12).recorder.problem()).isEmpty();
            assertThat(bench.events).extracting(SensorEvent::type).containsExactly("shock.unstored", "shock.capture");
            assertThat(bench.recorder.unstored()).isEqualTo(1);
            assertThat(bench.listed()).extracting(Capture::wallTime).hasSize(2).startsWith(unstored.wallTime());
        }
    }

    @Test
    void aRecordingThatCannotBeRenamedLeavesNoSummary() throws IOException {
        Capture first = storeOne();
        try (Bench bench = new Bench(state, knocksAt(1))) {
            CaptureStore store = new CaptureStore(new StateDirectory(state), "imu0", CaptureStore::freeBytes);
            List<String> before = bench.fileNames();
            // Without rows there is no draft to rename.
            SampleHistory empty = new SampleHistory();
            assertThatThrownBy(() -> store.store((Summary) first, empty, Bench.settings()))
                    .isInstanceOf(IOException.class);
            assertThat(bench.fileNames()).isEqualTo(before);
        }
    }

    @Test
    @Tag("thorough")
    void aHungDiskCostsCapturesButNeitherSamplesNorEndlessMemory() throws IOException {
        try (Bench bench = new Bench(state, Bench.shaking(), "longest.s=5")) {
            bench.imu.set("accel.rate.hz", 1600);
            bench.hangDisk(true);
            bench.runTo(70);

            // 2 MiB hold ten captures of 8000 samples at 25 bytes, and the first is shorter.
            assertThat(bench.waitingDiskJobs()).isBetween(10, 11);
            assertThat(bench.recorder.unstored()).isEqualTo(14 - bench.waitingDiskJobs());
            assertThat(bench.recorder.problem().orElseThrow()).contains(bench.recorder.folder.path.toString());
            bench.hangDisk(false);
            assertThat(bench.captures).hasSize(14).allMatch(capture -> capture.lost() == 0);
            assertThat(bench.recorder.problem()).isEmpty();
        }
    }

    @Test
    @Tag("thorough")
    void aSecondCaptureMayWaitBehindOneThatFillsTheQueueAlone() {
        try (Bench bench = new Bench(state, Bench.shaking(), "before.s=0", "longest.s=18")) {
            bench.imu.set("accel.rate.hz", 1600).set("gyro.rate.hz", 3200);
            bench.hangDisk(true);
            bench.runTo(19).recorder.configure(Bench.settings());
            bench.recorder.tick();

            assertThat(bench.waitingDiskJobs()).isEqualTo(2);
            assertThat(bench.recorder.unstored()).isZero();
        }
    }

    @Test
    void aRecordingWithADamagedSummaryIsStillOffered() throws IOException {
        Capture capture = storeOne();
        Files.writeString(summaryOf(capture), "peak.mps2=1\n");
        try (Bench bench = new Bench(state, Motion.still())) {
            assertThat(bench.recorder.stored()).isEmpty();
            assertThat(bench.recorder.folder.files())
                    .extracting(StoredFile::name)
                    .containsExactly(nameOf(capture));
        }
    }

    @Test
    void onlyAListedNameOpens() throws IOException {
        Capture capture = storeOne();
        Path recording = capture.file().orElseThrow();
        CaptureFolder folder = new CaptureFolder(new StateDirectory(folder()), "imu0");

        assertThat(folder.files()).singleElement().satisfies(file -> {
            assertThat(file.sizeBytes()).isEqualTo(Files.size(recording));
            assertThat(file.wallTime()).isEqualTo(capture.wallTime());
            assertThat(file.details()).containsEntry("trigger", "threshold");
        });
        try (InputStream in = folder.open(nameOf(capture))) {
            assertThat(in).hasBinaryContent(Files.readAllBytes(recording));
        }
        for (String name : List.of("", "counter.properties", "../imu0/" + nameOf(capture), recording.toString())) {
            assertThatThrownBy(() -> folder.open(name)).isInstanceOf(NoSuchFileException.class);
        }
    }

    @Test
    void aSensorsNameIsTextAndNoPatternOrPath() throws IOException {
        String name = "Lift_2..b-000001.csv";
        Path folder = Files.createDirectories(state.resolve("shock").resolve(name));
        Path lookAlike = Files.createFile(folder.resolve(name.replace('.', 'x') + "-000001-20200101T000000Z.csv.tmp"));
        try (Bench bench = new Bench(
                state, SimulatedChip.builder().sensor(name).motion(knocksAt(1)).build())) {
            Capture capture = bench.runTo(6).onlyCapture();

            assertThat(capture.file().orElseThrow()).hasParent(folder);
            assertThat(nameOf(capture)).startsWith(name + "-000001-");
            assertThat(bench.recorder.folder.files()).hasSize(1);
            assertThat(lookAlike).exists();
        }
    }
}
