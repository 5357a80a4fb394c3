package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.offsets;
import static io.bmi160.itests.commissioning.Bench.perfect;
import static io.bmi160.testkit.Inside.driverOf;
import static java.lang.reflect.Proxy.newProxyInstance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusType;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.commissioning.nvm.NvmCommand;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NvmTest {
    private static final String WRITE = "--write --yes";

    @TempDir
    Path state;

    private final AlarmClock clock = new AlarmClock();
    private final Map<String, Object> result = new HashMap<>();
    private Bench bench;

    @BeforeEach
    void start() throws Exception {
        bench = new Bench(state, perfect().clock(clock));
        storeOffset(10);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void aConfirmedWriteIsCountedVerifiedAndNotRepeated() throws Exception {
        assertThat(nvm("--watchdog-ms=50")).containsEntry("differs", true).containsEntry("written", false);
        assertThatThrownBy(() -> nvm("--write")).hasMessageContainingAll("write 1 of the 14", "--yes");
        assertWrites(0, 0);

        assertThat(nvm(WRITE + " --watchdog-ms=50")).containsEntry("written", true);
        assertThat(bench.chip.nvm()).containsExactly(0x06, 10, 0, 0, 0, 0, 0, 0xC0);
        assertThat(bench.status()).containsEntry("nvm.writes", "1");

        assertThat(nvm(WRITE)).containsEntry("differs", false).containsEntry("written", false);
        bench.service.clearOffsets();
        bench.assertRestsWith(39, 0, 1000);
        assertThat(nvm(WRITE)).containsEntry("written", false);
        assertWrites(1, 1);
        assertThat(bench.imu.status().faults()).isZero();
    }

    @Test
    void theFifteenthWriteIsRefusedEvenAfterARestart() throws Exception {
        for (int write = 1; write <= 14; write++) {
            storeOffset(write);
            nvm(WRITE);
        }
        restart(bench.chip);
        storeOffset(15);
        assertThatThrownBy(() -> nvm(WRITE)).hasMessageContaining("14 times");
        assertWrites(14, 14);
    }

    @Test
    void switchingI2cOffNeedsItsOwnConfirmation() throws Exception {
        assertThatThrownBy(() -> nvm(WRITE + " --spi-only=true")).hasMessageContaining("--yes-disable-i2c");
        assertThatThrownBy(() -> nvm("--write --yes-disable-i2c --spi-only=true"))
                .hasMessageEndingWith("--yes");
        assertWrites(0, 0);
        nvm(WRITE + " --spi-only=true --yes-disable-i2c");
        assertThat(bench.chip.nvm()).startsWith(0x01);
        nvm(WRITE + " --spi-only=false");
        assertThat(bench.chip.nvm()).startsWith(0x00);
    }

    @Test
    void onI2cThatIsRefusedAndTheBusesOwnWatchdogIsNotStored() throws Exception {
        restart(perfect().bus(BusType.I2C, 100_000).watchdogMillis(50).build());
        assertThatThrownBy(() -> nvm(WRITE + " --spi-only=true --yes-disable-i2c"))
                .hasMessageContaining("is on I2C");
        assertWrites(0, 0);
        nvm(WRITE);
        assertThat(bench.chip.nvm()).startsWith(0x00, 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fail", "hang", "cut"})
    void aWriteThatGoesWrongIsCountedReportedAndNotRepeated(String fault) throws Exception {
        Faults faults = bench.chip.faults();
        Map.<String, Runnable>of(
                        "fail", faults::failNextNvmWrite,
                        "hang", faults::hangNextNvmWrite,
                        "cut", faults::cutPowerDuringNextNvmWrite)
                .get(fault)
                .run();
        assertThatThrownBy(() -> nvm(WRITE)).hasMessageContaining("is counted");
        bench.run(1).assertRestsWith(39, 0, 1000);
        assertWrites(1, 1);
    }

    @Test
    void theCountIsOnTheDiskBeforeTheChipWrites() throws Exception {
        List<Long> chipWritesWhenCounted = new ArrayList<>();
        clock.runIn(0, new Runnable() {
            @Override
            public void run() {
                if (Files.exists(state.resolve("nvm.imu0.properties"))) {
                    chipWritesWhenCounted.add((long) bench.chip.nvmWrites());
                } else {
                    clock.runIn(0, this);
                }
            }
        });
        nvm(WRITE);
        assertThat(chipWritesWhenCounted).containsExactly(0L);
    }

    @Test
    void aWriteThatNeverReachedTheChipIsGivenBack() throws Exception {
        assertThatThrownBy(() -> nvm(WRITE, bench.chip.faults()::disconnect))
                .hasMessageContaining("Nothing was written");
        bench.chip.faults().reconnect();
        assertWrites(0, 0);
    }

    @Test
    void withoutACountThereIsNoWrite() throws Exception {
        Files.writeString(state.resolve("nvm.imu0.properties"), "format.version=1\nwrites=0\n");
        assertThatThrownBy(() -> nvm(WRITE)).hasMessageContaining("check value");
        restart(bench.chip);
        assertThatThrownBy(() -> nvm(WRITE)).hasMessageContaining("unknown");
        assertThat(bench.run(0.1).imu.status().warnings())
                .singleElement()
                .asString()
                .contains("unknown");
        assertThat(bench.chip.nvmWrites()).isZero();
    }

    @Test
    void givingAWriteBackLeavesTheEarlierOnesCounted() throws Exception {
        nvm(WRITE);
        storeOffset(11);

        assertThatThrownBy(() -> nvm(WRITE, bench.chip.faults()::disconnect))
                .hasMessageContaining("Nothing was written");

        bench.chip.faults().reconnect();
        assertWrites(1, 1);
    }

    @Test
    void theLastWriteIsNotMadeTwiceByTwoConsoles() throws Exception {
        countOnDisk(13);
        restart(bench.chip);

        assertThatThrownBy(() -> nvm(WRITE, () -> countOnDisk(14))).hasMessageContaining("14 times");
        assertWrites(0, 14);
        assertThatThrownBy(() -> nvm("--write")).as("before it asks").hasMessageContaining("14 times");
    }

    @Test
    void aWriteThatWasCountedForOneChipIsNotMadeOnAnother() throws Exception {
        StateDirectory ofOtherChip = new StateDirectory(state.resolve("other"));

        assertThatThrownBy(() -> nvm(WRITE, () -> driverOf(bench.imu).keepStateIn(ofOtherChip)))
                .hasMessageContaining("Nothing was written");

        assertWrites(0, 0);
    }

    @Test
    void theWatchdogCanBeChangedAndTakenOutAgain() throws Exception {
        for (int[] millisAndBits : new int[][] {{1, 0x04}, {50, 0x06}, {1, 0x04}, {0, 0x00}}) {
            nvm(WRITE + " --watchdog-ms=" + millisAndBits[0]);

            assertThat(bench.chip.nvm()).startsWith(millisAndBits[1]);
        }
    }

    @Test
    void aFailedTransferDoesNotLetAResetCutTheWriteShort() throws Exception {
        clock.runIn(0, new Runnable() {
            @Override
            public void run() {
                if (bench.chip.nvmWrites() > 0) {
                    bench.chip.faults().failTransfers(1);
                } else {
                    clock.runIn(0, this);
                }
            }
        });

        assertThatThrownBy(() -> nvm(WRITE)).hasMessageContaining("not verified");

        assertThat(bench.chip.nvm()).startsWith(0x00, 10);
        assertWrites(1, 1);
    }

    private void countOnDisk(int writes) {
        try {
            new StateDirectory(state).checked("nvm.imu0", 1).write(Map.of("writes", String.valueOf(writes)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void restart(SimulatedChip chip) {
        bench.close();
        bench = new Bench(state, chip);
    }

    private void storeOffset(int counts) throws Exception {
        bench.service.setOffsets(offsets(new double[] {3.9 * counts, 0, 0}, 0, 0, 0));
    }

    private void assertWrites(int onChip, int counted) throws Exception {
        assertThat((long) bench.chip.nvmWrites()).isEqualTo(onChip);
        assertThat(nvm("")).containsEntry("writes", Optional.of(counted));
    }

    private Map<String, Object> nvm(String words) throws Exception {
        return nvm(words, () -> {});
    }

    /** Stands in for a shell without a terminal. */
    private Map<String, Object> nvm(String words, Runnable whileConfirming) throws Exception {
        Map<String, String> given = new HashMap<>();
        for (String word : words.split(" ", -1)) {
            given.put(word.replaceAll("=.*", ""), word.replaceAll(".*=", ""));
        }
        Object invocation = newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Invocation.class}, (proxy, method, arguments) -> {
                    switch (method.getName()) {
                        case "has" -> {
                            return given.containsKey(arguments[0]);
                        }
                        case "text" -> {
                            return Optional.ofNullable(given.get(arguments[0]));
                        }
                        case "print" ->
                            ((Map<?, ?>) arguments[0]).forEach((key, value) -> result.put((String) key, value));
                        case "confirm" -> {
                            whileConfirming.run();
                            if (!given.containsKey(arguments[0])) {
                                throw CommandException.wrongUsage(arguments[1] + " Add " + arguments[0]);
                            }
                        }
                        default -> {
                            return driverOf(bench.imu).sensor();
                        }
                    }
                    return null;
                });
        assertThat(new NvmCommand().run((Invocation) invocation)).isZero();
        return result;
    }
}
