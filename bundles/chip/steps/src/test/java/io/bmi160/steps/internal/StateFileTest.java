package io.bmi160.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.entry;

import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
    /** Format 1, which every later release must read. The check value is zlib's CRC-32 of the lines before it. */
    private static final String FIVE_BILLION = "format.version=1\nsteps=5000000000\ncheck=a6c3237b\n";

    @TempDir
    Path directory;

    private Path file;
    private StateDirectory state;

    @BeforeEach
    void nameTheFile() {
        file = directory.resolve("steps.imu0.properties");
        state = new StateDirectory(directory);
    }

    private static StepsSettings settings(int saveSeconds) {
        return new CheckedConfig<>(Map.of("save.interval.s", saveSeconds), StepsSettings::new).settings();
    }

    /** One run of the bundle. */
    private final class Run {
        final FakeDriver driver = new FakeDriver();
        final StepFeature feature = new StepFeature(settings(60), Optional::empty, state);
        private int count;

        Run() throws IOException {
            feature.attach(driver);
            walk(0);
        }

        Run walk(int steps) throws IOException {
            count += steps;
            driver.show(feature, count & 0xFFFF);
            return this;
        }

        void passSeconds(int seconds) {
            for (int tick = 0; tick < 4 * seconds; tick++) {
                feature.tick();
            }
        }

        long steps() {
            return feature.total().steps();
        }
    }

    private long stored() throws IOException {
        return Long.parseLong(
                state.checked("steps.imu0", 1).read().orElseThrow().get("steps"));
    }

    /** Permissions would not stop root, but a draft that cannot be removed does. */
    private Path blockWrites() throws IOException {
        return Files.createDirectories(directory.resolve("steps.imu0.properties.1.tmp/obstacle"));
    }

    @Test
    void goesOnFromAStoredTotalBeyond32Bits() throws IOException {
        Files.writeString(file, FIVE_BILLION);

        new Run().walk(7).feature.close();

        assertThat(stored()).isEqualTo(5_000_000_007L);
        assertThat(new Run().feature.total().isComplete()).isTrue();
    }

    @Test
    void restWritesNothing() throws IOException {
        Run run = new Run();
        run.passSeconds(86_400);
        run.walk(0).feature.close();

        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aWalkIsSavedOnceAMinuteAndAPowerCutLosesNoMore() throws IOException {
        Run run = new Run();
        for (int second = 1; second <= 600; second++) {
            run.walk(2).passSeconds(1);

            assertThat(new Run().steps()).isEqualTo(second / 60 * 120);
        }
        Files.delete(file);
        run.passSeconds(3600);
        assertThat(file).doesNotExist();
    }

    @Test
    void aShorterIntervalAppliesAtOnceAndALongerOnePutsNothingOff() throws IOException {
        Run run = new Run().walk(5);
        run.feature.configure(settings(10));
        run.passSeconds(1);
        run.feature.configure(settings(3600));
        run.passSeconds(9);
        assertThat(stored()).isEqualTo(5);

        run.walk(5).passSeconds(3599);
        assertThat(stored()).isEqualTo(5);
    }

    @Test
    void twoUsersOfOneFileAddUpAndSeeEachOthersReset() throws IOException {
        Run one = new Run().walk(10);
        Run other = new Run().walk(200);
        one.passSeconds(60);
        other.passSeconds(60);
        assertThat(stored()).isEqualTo(210);

        assertThat(other.feature.reset().steps()).isEqualTo(210);
        one.walk(3).feature.close();
        assertThat(stored()).isEqualTo(3);
    }

    @Test
    void aResetIsStoredAtOnceAndAnnounced() throws IOException {
        Run run = new Run().walk(12);

        assertThat(run.feature.reset().steps()).isEqualTo(12);
        assertThat(stored()).isZero();
        run.walk(0).walk(2);

        assertThat(run.driver.events)
                .containsExactly(
                        Map.of("steps", 12L, "new.steps", 12L, "complete", true),
                        Map.of("steps", 0L, "new.steps", 0L, "complete", true),
                        Map.of("steps", 2L, "new.steps", 2L, "complete", true));
    }

    @Test
    @Timeout(60)
    void resetsDuringAWalkNeitherLoseNorRepeatAStep() throws Exception {
        Run run = new Run();
        CompletableFuture<Long> taken = CompletableFuture.supplyAsync(() -> {
            long sum = 0;
            for (int reset = 0; reset < 30; reset++) {
                try {
                    sum += run.feature.reset().steps();
                } catch (IOException failure) {
                    throw new AssertionError(failure);
                }
            }
            return sum;
        });
        long walked = 0;
        for (; !taken.isDone(); walked++) {
            run.walk(1).driver.events.clear();
        }

        assertThat(taken.get() + run.steps()).isEqualTo(walked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\0\0\0\0",
                "format.version=1\nsteps=50",
                "format.version=1\nsteps=5000000001\ncheck=a6c3237b\n"
            })
    void damageIsKeptAsideAndReportedAtEveryStartUntilAReset(String damaged) throws IOException {
        Files.writeString(file, damaged);
        Run first = new Run();
        assertThat(directory.resolve("steps.imu0.properties.damaged")).hasContent(damaged);
        assertThat(first.driver.warning).contains("steps.imu0.properties.damaged", "steps --reset");
        first.walk(9).feature.close();

        Run second = new Run();
        assertThat(second.feature.total().isComplete()).isFalse();
        assertThat(second.driver.status).contains(entry("steps", "9"), entry("complete", "false"));
        assertThat(second.driver.warning).isEqualTo(first.driver.warning);

        second.feature.reset();
        assertThat(second.walk(0).driver.warning).isNull();
        assertThat(new Run().feature.total().problem()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5", "many", "9223372036854775808"})
    void aGoodCheckValueOverABadNumberIsDamageToo(String steps) throws IOException {
        state.checked("steps.imu0", 1).write(Map.of("steps", steps));

        assertThat(new Run().feature.total().isComplete()).isFalse();
        assertThat(directory.resolve("steps.imu0.properties.damaged")).exists();
    }

    @Test
    void aBackupThatIsPutBackMakesTheTotalCompleteAgain() throws IOException {
        Files.writeString(file, "?");
        Run run = new Run();

        Files.writeString(file, FIVE_BILLION);
        run.walk(4).passSeconds(60);

        assertThat(run.walk(0).steps()).isEqualTo(5_000_000_004L);
        assertThat(run.driver.warning).isNull();
    }

    @Test
    void damageOrDeletionWhileRunningCostsNothing() throws IOException {
        Files.writeString(file, FIVE_BILLION);
        Run run = new Run();

        Files.writeString(file, "?");
        run.walk(1).passSeconds(60);
        Files.delete(file);
        run.walk(1).passSeconds(60);

        assertThat(stored()).isEqualTo(5_000_000_002L);
        assertThat(run.feature.total().isComplete()).isTrue();
        assertThat(directory.resolve("steps.imu0.properties.damaged")).hasContent("?");
    }

    @Test
    void damageOnAnUnwritableDiskStaysInPlaceAndIsReported() throws IOException {
        Files.writeString(file, "?");
        Path obstacle = blockWrites();
        Run run = new Run().walk(3);
        run.passSeconds(60);
        assertThat(run.feature.total().isComplete()).isFalse();
        assertThat(run.walk(0).driver.warning).contains("steps --reset", "io.bmi160.state.dir");
        assertThat(file).hasContent("?");

        Files.delete(obstacle);
        run.passSeconds(60);

        assertThat(run.walk(0).driver.warning).contains("steps.imu0.properties.damaged");
        assertThat(stored()).isEqualTo(3);
    }

    @Test
    void aNewerReleasesFileIsNeverReplaced() throws IOException {
        state.checked("steps.imu0", 2).write(Map.of("strides", "8"));
        String newer = Files.readString(file);
        Run run = new Run().walk(3);
        run.passSeconds(120);

        assertThat(run.feature.total().isComplete()).isFalse();
        assertThat(run.driver.warning).contains(file.toString(), "version 2", "--state");
        assertThatIOException().isThrownBy(run.feature::reset).withMessageContaining("version 2");
        assertThat(file).hasContent(newer);

        Files.writeString(file, FIVE_BILLION);
        run.passSeconds(60);
        assertThat(run.steps()).isEqualTo(5_000_000_003L);
        assertThat(run.feature.total().isComplete()).isTrue();
    }

    @Test
    void anUnwritableDiskIsReportedAndTriedAgainEachMinute() throws IOException {
        Files.writeString(file, FIVE_BILLION);
        Path obstacle = blockWrites();
        Run run = new Run();
        run.feature.configure(settings(3600));
        run.walk(10).passSeconds(3600);

        assertThat(run.walk(5).driver.warning).contains(file.toString(), "io.bmi160.state.dir");
        assertThatIOException().isThrownBy(run.feature::reset);
        assertThat(run.steps()).isEqualTo(5_000_000_015L);
        assertThat(run.feature.total().isComplete()).isTrue();

        Files.delete(obstacle);
        run.passSeconds(60);
        assertThat(stored()).isEqualTo(5_000_000_015L);
        assertThat(run.walk(0).driver.warning).isNull();
    }

    @Test
    @Timeout(60)
    void theChipsThreadDoesNotWaitForASaveThatHangs() throws Exception {
        Run run = new Run().walk(1);
        Thread saver = new Thread(() -> run.passSeconds(60));
        state.checked("steps.imu0", 1).exclusively(() -> {
            saver.start();
            while (saver.getState() != Thread.State.BLOCKED) {
                Thread.yield();
            }
            assertThat(run.walk(2).steps()).isEqualTo(3);
        });
        saver.join();

        assertThat(stored()).isEqualTo(3);
    }
}
