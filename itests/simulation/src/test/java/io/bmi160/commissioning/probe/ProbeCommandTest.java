package io.bmi160.commissioning.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusCandidate.Access;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.command.CommandException;
import io.bmi160.simulator.SimulatedChip;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeCommandTest {
    private static final String BUS_FILE = "io.bmi160.i2c-imu0.cfg";
    private static final String DRIVER_FILE = "io.bmi160.driver-imu0.cfg";

    private final Machine machine = new Machine();

    @TempDir
    Path folder;

    @AfterEach
    void everyTransferWasAReadAndEverythingIsClosed() {
        assertThat(machine.transfers).allMatch(transfer -> transfer.matches("..>[124]"));
        assertThat(machine.openConnections).isZero();
    }

    @Test
    void printsWhereTheChipIsAndItsConfiguration() throws Exception {
        machine.i2c("0x68", 0xD1).faults().disconnect();
        SimulatedChip chip = machine.i2c("0x69", 0xD1);
        assertThat(machine.probe()).isZero();
        assertThat(machine.text).isEqualTo("""
                /dev/i2c-1: an adapter
                  address 0x68: Nothing answers.
                  address 0x69: Found a BMI160.
                No SPI bus. Turn spi on.

                # io.bmi160.i2c-imu0.cfg
                sensor = imu0
                device = /dev/i2c-1
                address = 0x69

                # io.bmi160.driver-imu0.cfg
                sensor = imu0

                To save these files in a folder, run the same command with --write DIR.""");
        assertThat(machine.ofEachPlace("outcome")).containsExactly("nothing", "usable");
        assertThat(machine.ofEachPlace("sensor")).containsExactly(Optional.empty(), "imu0");
        assertThat(chip.complaints()).isEmpty();
    }

    @Test
    void selectsSpiWithADummyRead() throws Exception {
        SimulatedChip chip = machine.spi("/dev/spidev0.0", BusType.SPI_4_WIRE, 0xD8);
        assertThat(machine.probe()).isZero();
        assertThat(machine.transfers).containsExactly("ff>1", "80>2", "97>4", "97>4");
        assertThat(machine.text).contains("Found a BMX160.");
        assertThat(chip.complaints()).isEmpty();
    }

    @Test
    void findsAChipWhoseSensortimeWrapsMeanwhile() throws Exception {
        machine.i2c("0x68", 0xD1);
        machine.clock.advance(Duration.ofMillis(655_350));
        assertThat(machine.probe()).isZero();
    }

    @Test
    void saysThatItCannotFindAChipOnThreeWires() throws Exception {
        machine.spi("/dev/spidev0.0", BusType.SPI_3_WIRE, 0xD1);
        assertThat(machine.probe("--write", folder.resolve("new").toString())).isEqualTo(1);
        assertThat(machine.text).contains("0xFF", "wires = 3");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"0x24, BMI270", "0x26, BMI220", "0x27, BMI260"})
    void namesTheNewerPartsOnBothBuses(int id, String name) throws Exception {
        machine.i2c("0x68", id);
        machine.spi("/dev/spidev0.0", BusType.SPI_4_WIRE, id);
        assertThat(machine.probe()).isEqualTo(1);
        assertThat(machine.ofEachPlace("outcome")).containsExactly("unsupported", "unsupported");
        assertThat(machine.ofEachPlace("chip")).containsOnly(Optional.of(name));
    }

    @Test
    void aRealTimeClockIsNoChipAtAnySecondAndOnlyItsSecondsAreRead() throws Exception {
        for (int second = 0; second < 60; second++) {
            Machine other = new Machine();
            other.clock.advance(Duration.ofSeconds(second));
            other.i2cStranger(register -> Integer.parseInt("" + other.clock.nanoTime() / 1_000_000_000 % 60, 16));
            assertThat(other.probe()).isEqualTo(1);
            assertThat(other.ofEachPlace("outcome")).containsExactly("other_device");
            assertThat(other.transfers).containsOnly("00>1");
        }
    }

    /** A DS1307 that was halted at 51 seconds shows 0xD1, and the trim of an MPU-6050 can be anything. */
    @ParameterizedTest
    @ValueSource(ints = {0xD0, 0xD1, 0xD3, 0xD8})
    void anIdWithoutASensortimeIsNoChip(int first) throws Exception {
        machine.i2cStranger(register -> register == 0 ? first : register);
        assertThat(machine.probe()).isEqualTo(1);
        assertThat(machine.text).contains("Another device", "sensortime", "high 0x69");
    }

    @Test
    void showsWhyAPlaceCannotBeOpenedAndLooksOn() throws Exception {
        machine.i2c("0x68", () -> {
            throw new BusException("Join the group i2c.");
        });
        machine.i2c("0x69", 0xD1).connector().open();
        machine.spi("/dev/spidev0.0", BusType.SPI_4_WIRE, 0xD1);
        assertThat(machine.probe()).isZero();
        assertThat(machine.ofEachPlace("outcome")).containsExactly("unreachable", "unreachable", "usable");
        assertThat(machine.text).contains("address 0x68: Join the group i2c.", "is open already");
    }

    private SimulatedChip onRequest(String device) {
        machine.access.put(device, Access.ON_REQUEST);
        return machine.spi(device, BusType.SPI_4_WIRE, 0xD1);
    }

    @Test
    void aNodeGetsNothingUnlessItIsNamedOrConfirmed() throws Exception {
        SimulatedChip neighbour = onRequest("/dev/spidev0.0");
        onRequest("/dev/spidev0.1");
        assertThat(machine.probe()).isEqualTo(1);
        assertThat(machine.transfers).isEmpty();
        assertThat(machine.questions).hasSize(2);
        assertThat(machine.ofEachPlace("outcome")).containsExactly("skipped", "skipped");
        assertThat(machine.text).contains("probe /dev/spidev0.0", "probe /dev/spidev0.1");

        assertThat(machine.probe("DEVICE", "/dev/spidev0.1")).isZero();
        assertThat(machine.questions).hasSize(2);

        machine.agreesTo = "/dev/spidev0.1";
        assertThat(machine.probe()).isZero();
        assertThat(machine.ofEachPlace("outcome")).containsExactly("skipped", "usable");
        assertThat(neighbour.transfers()).isZero();
    }

    @Test
    void onceAChipIsFoundOnlyTheFlagLooksFurther() throws Exception {
        machine.i2c("0x68", 0xD1);
        onRequest("/dev/spidev0.0");
        assertThat(machine.probe()).isZero();
        assertThat(machine.ofEachPlace("outcome")).containsExactly("usable", "skipped");
        assertThat(machine.probe("--yes", "")).isZero();
        assertThat(machine.ofEachPlace("outcome")).containsExactly("usable", "usable");
        assertThat(machine.questions).isEmpty();
    }

    @Test
    void aDeviceWithoutRegistersGetsNothingEvenOnRequest() throws Exception {
        machine.i2cStranger(register -> 0x90);
        machine.access.put("/dev/i2c-1, address 0x68", Access.NEVER);
        assertThat(machine.probe("DEVICE", "/dev/i2c-1", "--yes", "")).isEqualTo(1);
        assertThat(machine.ofEachPlace("outcome")).containsExactly("other_device");
        assertThat(machine.transfers).isEmpty();
    }

    @Test
    void aChipIsLeftSoThatAReadWithoutARegisterNumberGivesItsId() throws Exception {
        SimulatedChip chip = machine.i2c("0x68", 0xD1);
        assertThat(machine.probe()).isZero();
        byte[] first = new byte[1];
        chip.connector().open().transfer(new byte[0], 0, first, 1);
        assertThat(first).containsExactly(0xD1);
    }

    @Test
    void whatTheKernelKnowsComesFirstAndIsSaidOnce() throws Exception {
        machine.knownChips.addAll(List.of("A driver holds one.", "Free the other."));
        machine.i2c("0x68", () -> {
            throw new BusException("It is held. Free the other.");
        });
        machine.i2c("0x69", 0xD1).faults().disconnect();
        assertThat(machine.probe()).isEqualTo(1);
        assertThat(machine.text)
                .startsWith("A driver holds one.\n")
                .containsOnlyOnce("Free the other.")
                .doesNotContain("3.3 V");
        assertThat(machine.result.get("known_chips")).isEqualTo(machine.knownChips);
    }

    @Test
    void aNamedDeviceIsTheOnlyOneTouched() throws Exception {
        SimulatedChip other = machine.i2c("0x68", 0xD1);
        machine.spi("/dev/spidev0.0", BusType.SPI_4_WIRE, 0xD1);
        assertThat(machine.probe("DEVICE", "/dev/spidev0.0")).isZero();
        assertThat(other.transfers()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "DEVICE, 1, one of: /dev/i2c-1.",
        "--force, '', needs --write",
        "--sensor, ../x, is not allowed",
        "--write, 'a\0b', needs a folder"
    })
    void wrongUsageTouchesNoBus(String name, String value, String message) {
        machine.i2c("0x68", 0xD1);
        assertThatThrownBy(() -> machine.probe(name, value))
                .isInstanceOfSatisfying(
                        CommandException.class,
                        refusal -> assertThat(refusal.exitStatus()).isEqualTo(2))
                .hasMessageContaining(message);
        assertThat(machine.transfers).isEmpty();
    }

    @Test
    void writesFilesForEachChipAndNamesTheNextCommand() throws Exception {
        Path target = folder.resolve("Jo's/imu");
        String oddDevice = "/dev/spi\\ü\nwires = 3";
        machine.i2c("0x68", 0xD1);
        machine.spi(oddDevice, BusType.SPI_4_WIRE, 0xD2);
        assertThat(machine.probe("--write", target.toString())).isZero();
        assertThat(target.toFile().list())
                .containsExactlyInAnyOrder(
                        BUS_FILE, DRIVER_FILE, "io.bmi160.spi-imu1.cfg", "io.bmi160.driver-imu1.cfg");
        assertThat(target.resolve(DRIVER_FILE)).hasContent("sensor = imu0");
        assertThat(target.resolve("io.bmi160.driver-imu1.cfg"))
                .hasContent("sensor = imu1\nchip.accept.untested = true");
        Properties bus = new Properties();
        try (Reader in = Files.newBufferedReader(target.resolve("io.bmi160.spi-imu1.cfg"))) {
            bus.load(in);
        }
        assertThat(bus).hasSize(2).containsEntry("device", oddDevice);
        assertThat(Files.getPosixFilePermissions(target.resolve(BUS_FILE)))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("ordinary"))));
        assertThat(machine.text).endsWith("--config '" + folder + "/Jo'\\''s/imu'");
    }

    @Test
    void anEditedFileIsReplacedOnlyByForce() throws Exception {
        machine.i2c("0x68", 0xD1);
        Files.writeString(folder.resolve(DRIVER_FILE), "accel.rate.hz = 400");
        assertThatThrownBy(() -> machine.probe("--write", folder.toString())).hasMessageContaining("--force");
        assertThat(machine.text).contains("Found a BMI160");
        assertThat(machine.result.get("written_to")).isEqualTo(Optional.empty());
        assertThat(folder.toFile().list()).containsExactly(DRIVER_FILE);
        assertThat(folder.resolve(DRIVER_FILE)).hasContent("accel.rate.hz = 400");

        assertThat(machine.probe("--write", folder.toString(), "--force", "")).isZero();
        assertThat(folder.resolve(DRIVER_FILE)).hasContent("sensor = imu0");
        assertThat(machine.probe("--write", folder.toString())).isZero();
    }

    @Test
    void aSensorIsNotGivenASecondBus() throws Exception {
        machine.i2c("0x68", 0xD1);
        Files.createFile(folder.resolve("io.bmi160.simulator-imu0.cfg"));
        assertThatThrownBy(() -> machine.probe("--write", folder.toString(), "--force", ""))
                .hasMessageContaining("gives imu0 another bus");
        assertThat(machine.probe("--write", folder.toString(), "--sensor", "pump"))
                .isZero();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "io.bmi160.simulator-imu0.cfg", "io.bmi160.i2c-pump.cfg", "io.bmi160.driver-pump.cfg");
    }

    @ParameterizedTest
    @CsvSource({"file, is a file", "file/below, Cannot write to"})
    void aFileInPlaceOfTheFolderIsNamed(String target, String message) throws Exception {
        machine.i2c("0x68", 0xD1);
        Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> machine.probe("--write", folder.resolve(target).toString()))
                .hasMessageContaining(message);
    }
}
