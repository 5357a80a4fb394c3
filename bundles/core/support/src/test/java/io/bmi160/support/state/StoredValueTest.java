package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredValueTest {
    @TempDir
    Path folder;

    @Test
    void aReplacedValueOutlivesARestartAndAnEmptyOneRemovesTheFile() throws IOException {
        assertThat(open().replace(Optional.of(7L))).isFalse();
        assertThat(open().get()).contains(7L);

        assertThat(open().replace(Optional.empty())).isTrue();
        assertThat(file()).doesNotExist();
    }

    @Test
    void aGatheredValueIsInForceAtOnceAndIsWrittenOnlyWhenItHasChanged() throws IOException {
        StoredValue<Long> count = open();
        count.set(Optional.of(3L));
        assertThat(count.get()).contains(3L);
        assertThat(file()).doesNotExist();

        count.saveIfDue();
        assertThat(open().get()).contains(3L);
        Files.delete(file());
        count.saveIfDue();
        assertThat(file()).doesNotExist();
    }

    @Test
    void damageIsReportedAtEveryStartUntilTheValueIsReplacedAndItsCopyStays() throws IOException {
        open().replace(Optional.of(7L));
        String damaged = Files.readString(file()).replace("count=7", "count=8");
        Files.writeString(file(), damaged);

        assertThat(open().get()).isEmpty();
        StoredValue<Long> count = open();
        Path copy = folder.resolve(count.damagedCopy().orElseThrow());
        assertThat(count.readProblem().orElseThrow()).contains(file().toString());

        assertThat(count.replace(Optional.of(1L))).isTrue();
        assertThat(count.readProblem()).isEmpty();
        assertThat(copy).hasContent(damaged);
    }

    @Test
    void aDamagedFileStaysUntilThePartHasGatheredAValueEvenAnEmptyOne() throws IOException {
        Files.writeString(file(), "noise");
        StoredValue<Long> count = open();
        count.save();
        assertThat(file()).hasContent("noise");

        count.set(Optional.empty());
        count.save();
        assertThat(file()).doesNotExist();
    }

    @Test
    void aValueThatTheParserRefusesCountsAsDamage() throws IOException {
        new StateDirectory(folder).checked("count", 1).write(Map.of("count", "-4"));

        assertThat(open().readProblem().orElseThrow()).contains("count", "0 to 99");
        assertThat(open().damagedCopy()).isPresent();
    }

    @Test
    void aFileOfALaterReleaseIsNeverReplaced() throws IOException {
        new StateDirectory(folder).checked("count", 2).write(Map.of("total", "5"));
        byte[] later = Files.readAllBytes(file());
        StoredValue<Long> count = open();

        assertThatThrownBy(count::requireWritable).hasMessageContainingAll(file().toString(), "version 2");
        assertThatThrownBy(() -> count.replace(Optional.empty())).hasMessageContaining("version 2");
        count.set(Optional.of(1L));
        count.save();

        assertThat(count.saveProblem()).isPresent();
        assertThat(file()).hasBinaryContent(later);
    }

    @Test
    void anUpdateStartsFromTheDiskOrElseFromTheValueInForce() throws IOException {
        StoredValue<Long> count = open();
        open().replace(Optional.of(10L));
        count.update(old -> old.map(found -> found + 1));
        Files.writeString(file(), "noise");
        count.update(old -> old.map(found -> found + 1));

        assertThat(open().get()).contains(12L);
    }

    @Test
    void aFailedSaveIsReportedAndTriedAgain() throws IOException {
        StoredValue<Long> count = open();
        Files.createDirectory(file());
        count.set(Optional.of(3L));
        count.saveIfDue();
        assertThat(count.saveProblem().orElseThrow()).contains(file().toString(), "--state");

        Files.delete(file());
        for (int tick = 0; tick < 60; tick++) {
            count.saveIfDue();
        }

        assertThat(count.saveProblem()).isEmpty();
        assertThat(open().get()).contains(3L);
    }

    private Path file() {
        return folder.resolve("count.properties");
    }

    private StoredValue<Long> open() {
        return new StoredValue<>(
                new StateDirectory(folder),
                "count",
                1,
                fields -> fields.wholeNumber("count", 0, 99),
                count -> Map.of("count", count.toString()));
    }
}
