package io.bmi160.i2c;

import static io.bmi160.linux.fake.FakeFramework.properties;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.linux.fake.FakeMachine;
import io.bmi160.support.config.CheckedConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "{0}-byte pointers")
@ValueSource(ints = {4, 8})
class I2cTest {
    private final List<I2cConnector> connectors = new ArrayList<>();
    private FakeMachine machine;
    private FakeAdapter adapter;
    private long nowNanos;

    @Parameter
    int wordBytes;

    @BeforeEach
    void plug(@TempDir Path root) {
        machine = new FakeMachine(root, wordBytes);
        adapter = new FakeAdapter(machine.kernel());
        machine.plug("/dev/i2c-1", 89, 1, adapter::open);
    }

    @AfterEach
    void nothingIsLeft() {
        connectors.forEach(I2cConnector::retire);
        machine.kernel().assertNothingIsLeft();
    }

    private I2cConnector connector(String... settings) {
        return connector(machine, settings);
    }

    private I2cConnector connector(FakeMachine process, String... settings) {
        var connector = new I2cConnector(
                process, new CheckedConfig<>(properties(settings), I2cSettings::new).settings(), false, () -> nowNanos);
        connectors.add(connector);
        return connector;
    }

    private static byte[] read(BusConnection bus, int register, int length) throws BusException {
        byte[] bytes = new byte[length];
        bus.transfer(new byte[] {(byte) register, 0x55}, 1, bytes, length);
        return bytes;
    }

    private static Throwable firstFailure(I2cConnector connector) throws BusException {
        try (BusConnection bus = connector.open()) {
            return catchThrowable(() -> read(bus, 0, 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"68, true", "69, true", "68, false", "69, false"})
    void aReadIsOneCombinedTransactionAndAWriteOneMessage(String address, boolean plain) throws IOException {
        adapter.chips.put(0x69, 0xD1);
        adapter.functions = plain ? FakeAdapter.PLAIN_I2C : FakeAdapter.SMBUS_BLOCKS;
        BusConnection bus = connector("address=0x" + address, "watchdog.ms=50").open();
        assertThat(read(bus, 0x18, 3)).containsExactly(0x18, 0x19, 0x1A);
        bus.transfer(new byte[] {0x7E, (byte) 0xB6}, 2, new byte[0], 0);
        assertThat(adapter.wire).containsExactly(address + " w18 r3", address + " w7eb6");
        assertThat(bus.type()).isEqualTo(BusType.I2C);
        assertThat(bus.watchdogMillis()).isEqualTo(50);
    }

    @Test
    void aFullFifoAndItsTimeFrameAreOneRead() throws IOException {
        assertThat(read(connector().open(), 0x24, 1028)[1027]).isEqualTo((byte) (0x24 + 1027));
    }

    @Test
    void anSmbusAdapterReads32BytesAndNeverHandsOutAShortBlock() throws IOException {
        adapter.functions = FakeAdapter.SMBUS_BLOCKS;
        BusConnection bus = connector().open();
        assertThat(bus.maxReadBytes()).isEqualTo(32);
        assertThatThrownBy(() -> read(bus, 0x24, 33)).hasMessageContaining("cannot read 33 bytes");
        assertThat(adapter.wire).isEmpty();
        adapter.maxReadBytes = 30;
        assertThatThrownBy(() -> read(bus, 0x24, 32)).hasMessageContaining("cannot read 32 bytes");
        assertThat(bus.maxReadBytes()).isBetween(25, 30);
    }

    @Test
    void anAdapterWithoutBlockReadsIsRefused() {
        adapter.functions = 0x00180000;
        machine.write("/sys/dev/char/89:1/name", "SMBus PIIX4 adapter\n".getBytes(UTF_8));
        assertThatThrownBy(connector()::open)
                .hasMessageContainingAll("/dev/i2c-1 (SMBus PIIX4 adapter) has neither", "another bus");
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 54, 60, 255, 512})
    void aHiddenLimitIsLearnedAndRemembered(int limitBytes) throws IOException {
        adapter.maxReadBytes = limitBytes;
        I2cConnector connector = connector();
        BusConnection bus = connector.open();
        int refusals = 0;
        while (refusals < 10 && catchThrowable(() -> read(bus, 0x24, Math.min(1028, bus.maxReadBytes()))) != null) {
            refusals++;
        }
        assertThat(refusals).isBetween(1, 6);
        assertThat(bus.maxReadBytes()).isBetween(limitBytes * 9 / 10, limitBytes);
        bus.close();
        assertThat(connector.open().maxReadBytes()).isBetween(limitBytes * 9 / 10, limitBytes);
    }

    @Test
    void aConfiguredLengthHoldsUnlessLinuxAllowsLess() throws IOException {
        try (BusConnection bus = connector().open()) {
            assertThat(bus.isMaxReadBytesConfigured()).isFalse();
        }
        connectors.get(0).retire();
        I2cConnector connector = connector("max.read.bytes=180");
        try (BusConnection bus = connector.open()) {
            assertThat(bus.isMaxReadBytesConfigured()).isTrue();
            assertThat(read(bus, 0x24, bus.maxReadBytes())).hasSize(180);
        }
        adapter.functions = FakeAdapter.SMBUS_BLOCKS;
        assertThat(connector.open().maxReadBytes()).isEqualTo(32);
    }

    @ParameterizedTest
    @CsvSource({
        "6, 1, 0, Nothing answers, false",
        "1000, 1, 0, stuck or busy, true",
        "22, 300, 0, tries shorter reads, false",
        "1000, 300, 400, lower max.read.bytes, false"
    })
    void aTimeoutIsToldByItsDurationAndLength(int millis, int length, int configured, String message, boolean stuck)
            throws IOException {
        var settings = new CheckedConfig<>(properties("max.read.bytes=" + configured), I2cSettings::new).settings();
        connectors.add(new I2cConnector(machine, settings, false, () -> nowNanos += millis * 1_000_000L));
        BusConnection bus = connectors.get(0).open();
        adapter.chips.clear();
        adapter.noAcknowledgement = -110;

        Throwable failure = catchThrowable(() -> read(bus, 0x24, length));

        assertThat(failure).hasMessageContainingAll(message, "ETIMEDOUT", "pull-ups");
        assertThat(failure.getMessage().contains("stuck")).isEqualTo(stuck);
    }

    @Test
    void anAdapterThatRefusesEvenOneByteIsNamed() throws IOException {
        adapter.maxReadBytes = 0;
        assertThat(firstFailure(connector())).hasMessageContainingAll("EOPNOTSUPP", "another bus");
    }

    @Test
    void theSpeedIsStatedOrComesFromTheDeviceTreeOrIsUnknown() throws IOException {
        assertThat(speedHz()).isZero();
        machine.write("/sys/dev/char/89:1/device/of_node/clock-frequency", new byte[] {0, 0x06, 0x1A, (byte) 0x80});
        assertThat(speedHz()).isEqualTo(400_000);
        assertThat(speedHz("speed.hz=1000000")).isEqualTo(1_000_000);
        machine.write("/sys/dev/char/89:1/device/of_node/clock-frequency", new byte[] {1});
        assertThat(speedHz()).isZero();
    }

    private int speedHz(String... settings) throws BusException {
        I2cConnector connector = connector(settings);
        int speedHz = connector.open().speedHz();
        connector.retire();
        return speedHz;
    }

    @Test
    void aMissingNodeNamesHowToGetIt() {
        I2cConnector connector = connector("device=/dev/i2c-3");
        assertThatThrownBy(connector::open)
                .hasMessageContainingAll("/dev/i2c-3", "ENOENT", "/dev/i2c-1", "raspi-config", "dtparam=i2c_arm=on");
        machine.write("/sys/bus/i2c/devices/i2c-3/name", new byte[0]);
        assertThatThrownBy(connector::open).hasMessageContaining("sudo modprobe i2c-dev");
    }

    @ParameterizedTest
    @CsvSource({
        "1-0068, rtc-ds1307, wire SDO high and set address = 0x69.",
        "1-0068, bmi160_i2c, for good",
        "i2c-BMI0160:00, bmi160_i2c, for good"
    })
    void anAddressThatAKernelDriverHoldsIsNeverTouched(String device, String driver, String cure) throws IOException {
        adapter.heldByDrivers.add(0x68);
        machine.link("/sys/dev/char/89:1/device/1-0050/driver", "/sys/bus/i2c/drivers/at24");
        assertThatThrownBy(connector()::open).hasMessageContainingAll("EBUSY", "address = 0x69");
        machine.link("/sys/dev/char/89:1/device/" + device + "/driver", "/sys/bus/i2c/drivers/" + driver);
        assertThatThrownBy(connectors.get(0)::open)
                .hasMessageContainingAll(
                        "`echo " + device + " | sudo tee /sys/bus/i2c/drivers/" + driver + "/unbind`", cure);
        assertThat(adapter.wire).isEmpty();
    }

    @Test
    void aSilentChipsRegulatorIsNamed() throws IOException {
        adapter.chips.clear();
        machine.write("/sys/dev/char/89:1/device/1-0068/of_node/vdd-supply", new byte[] {0, 0, 0, 7});
        machine.write("/sys/class/regulator/regulator.4/of_node/phandle", new byte[] {0, 0, 0, 7});
        machine.write("/sys/class/regulator/regulator.4/name", "ldo3\n".getBytes(UTF_8));
        assertThat(firstFailure(connector())).hasMessageContaining("regulator-always-on to ldo3");
    }

    @ParameterizedTest
    @CsvSource({"6, ENXIO", "121, EREMOTEIO", "5, EIO", "110, ETIMEDOUT"})
    void everyAdaptersMissingAcknowledgementIsNoAnswer(int errno, String name) throws IOException {
        adapter.chips.clear();
        adapter.noAcknowledgement = -errno;
        I2cConnector connector = connector();
        assertThat(firstFailure(connector))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageNotContaining("address = ")
                .hasMessageContainingAll("/dev/i2c-1", "0x68", name, "0x69");
        adapter.chips.put(0x68, 0xD1);
        assertThat(firstFailure(connector)).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChipAtTheOtherAddressIsFoundByOneRead(boolean plain) throws IOException {
        adapter.functions = plain ? FakeAdapter.PLAIN_I2C : FakeAdapter.SMBUS_BLOCKS | FakeAdapter.SMBUS_READ_BYTE;
        BusConnection bus = connector("address=0x69").open();
        assertThatThrownBy(() -> read(bus, 0, 2)).hasMessageContainingAll("address = 0x68");
        assertThatThrownBy(() -> bus.transfer(new byte[] {0x7E, 0x11}, 2, new byte[0], 0))
                .isInstanceOf(NoAnswerException.class);
        assertThat(adapter.wire).containsExactly("69 w00 r2", "68 r1", "69 w7e11");
    }

    @Test
    void theOtherAddressIsReadOnlyEveryTwoSeconds() throws IOException {
        adapter.unaddressed = index -> 0x71;
        I2cConnector connector = connector("address=0x69");
        for (nowNanos = 0; nowNanos < 4_000_000_000L; nowNanos += 400_000_000) {
            assertThat(firstFailure(connector)).hasMessageContainingAll("0x68", "probe");
        }
        assertThat(adapter.wire)
                .filteredOn(transaction -> transaction.startsWith("68"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"driver", "configuration", "process"})
    void theOtherAddressIsLeftAloneIfSomebodyHasIt(String holder) throws IOException {
        switch (holder) {
            case "driver" -> adapter.heldByDrivers.add(0x68);
            case "configuration" -> connector("sensor=other").open().close();
            default -> connector(machine.otherProcess()).open();
        }
        assertThat(firstFailure(connector("address=0x69")))
                .hasMessageContaining(holder.equals("driver") ? "kernel" : "another sensor");
        assertThat(adapter.wire).containsExactly("69 w00 r1");
    }

    @ParameterizedTest
    @CsvSource({
        "-121, stopped answering",
        "1, stopped answering",
        "-110, watchdog.ms = 50",
        "-4, (EINTR)",
        "-19, Plug it in"
    })
    void aSporadicFailureIsReportedAndNotRepeated(int result, String message) throws IOException {
        BusConnection bus = connector().open();
        read(bus, 0, 1);
        machine.kernel().ioctlErrors.add(result);
        assertThatThrownBy(() -> read(bus, 0x24, 100))
                .isInstanceOf(BusException.class)
                .hasMessageContaining(message);
        assertThat(adapter.wire).hasSize(1);
        assertThat(read(bus, 0x24, 100)).startsWith(0x24);
    }

    @Test
    void aSignalDoesNotFailTheSetUp() throws IOException {
        machine.kernel().ioctlErrors.add(-4);
        assertThat(firstFailure(connector())).isNull();
    }

    @Test
    void aSecondConfigurationIsRefusedByNameEvenWhileTheFirstRecovers() throws IOException {
        machine.plug("/dev/imu-bus", 89, 1, adapter::open);
        I2cConnector first = connector("sensor=pump");
        I2cConnector second = connector("sensor=fan", "device=/dev/imu-bus");
        first.open().close();
        assertThatThrownBy(second::open).hasMessageContainingAll("/dev/imu-bus", "0x68", "pump", "fan");
        connector("sensor=third", "address=0x69").open();
        first.retire();
        assertThat(firstFailure(second)).isNull();
    }

    @Test
    void aSecondProcessIsRefusedWithTheFirstOnesId() throws IOException {
        BusConnection gateway = connector().open();
        I2cConnector status = connector(machine.otherProcess());
        assertThatThrownBy(status::open).hasMessageContainingAll("0x68", "4242");
        connector(machine.otherProcess(), "address=0x69").open();
        gateway.close();
        assertThat(firstFailure(status)).isNull();
    }

    @Test
    void aConnectorHasOneConnectionAndAClosedOneMakesNoCall() throws IOException {
        I2cConnector connector = connector();
        BusConnection old = connector.open();
        assertThatThrownBy(connector::open).hasMessageContaining("open already");
        old.close();
        BusConnection onTheSameDescriptor = connector.open();
        old.close();
        assertThatThrownBy(() -> read(old, 0, 1)).hasMessageContaining("closed");
        assertThat(adapter.wire).isEmpty();
        assertThat(read(onTheSameDescriptor, 0, 1)).containsExactly(0xD1);
    }

    @Test
    void aReplacedAdapterIsTakenAsItIsAndItsOldNumberIsFree() throws IOException {
        adapter.functions = FakeAdapter.SMBUS_BLOCKS;
        I2cConnector connector = connector();
        connector.open().close();
        machine.unplug("/dev/i2c-1");
        assertThatThrownBy(connector::open).hasMessageContaining("ENOENT");
        machine.plug("/dev/other", 89, 1, adapter::open);
        connector("sensor=other", "device=/dev/other").open();

        FakeAdapter replacement = new FakeAdapter(machine.kernel());
        machine.plug("/dev/i2c-1", 89, 7, replacement::open);
        read(connector.open(), 0x24, 500);
        assertThat(replacement.wire).containsExactly("68 w24 r500");
    }

    @Test
    void theFinderOffersBothAddressesAndKeepsNeither() throws IOException {
        machine.plug("/dev/spidev0.0", 153, 0, adapter::open);
        machine.write("/sys/dev/char/89:1/name", "bcm2835 (i2c@7e804000)\n".getBytes(UTF_8));
        machine.write("/sys/dev/char/89:1/device/of_node/clock-frequency", new byte[] {0, 1, (byte) 0x86, (byte) 0xA0});
        I2cFinder finder = new I2cFinder(machine);
        assertThat(finder.devices()).containsExactly("/dev/i2c-1");
        assertThat(finder.describe("/dev/i2c-1")).contains("bcm2835 (i2c@7e804000), 100 kHz");
        assertThat(finder.candidates("/dev/spidev0.0")).isEmpty();
        assertThat(finder.candidates("/dev/i2c-9"))
                .as("missing, so that opening says why")
                .hasSize(2);
        List<BusCandidate> candidates = finder.candidates("/dev/i2c-1");
        assertThat(machine.kernel().opened).isEmpty();

        assertThat(candidates.get(1).configuration())
                .containsExactly(entry("device", "/dev/i2c-1"), entry("address", "0x69"));
        try (BusConnection bus = candidates.get(1).open()) {
            assertThatThrownBy(() -> read(bus, 0, 1)).isInstanceOf(NoAnswerException.class);
        }
        assertThat(adapter.wire).containsExactly("69 w00 r1");
        candidates.get(0).open().close();
        connector().open();
        assertThatThrownBy(candidates.get(0)::open).hasMessageContaining("imu0");
    }
}
