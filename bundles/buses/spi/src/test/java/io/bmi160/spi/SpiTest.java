package io.bmi160.spi;

import static io.bmi160.linux.fake.FakeFramework.properties;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.linux.fake.FakeFramework;
import io.bmi160.linux.fake.FakeMachine;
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
class SpiTest {
    private final FakeFramework framework = new FakeFramework();
    private final List<SpiComponent> components = new ArrayList<>();
    private FakeMachine machine;
    private FakeSpidev spidev;

    @Parameter
    int wordBytes;

    @BeforeEach
    void plug(@TempDir Path root) {
        machine = new FakeMachine(root, wordBytes);
        spidev = new FakeSpidev(machine.kernel());
        machine.plug("/dev/spidev0.0", 153, 0, () -> spidev);
    }

    @AfterEach
    void nothingIsLeft() {
        components.forEach(SpiComponent::deactivate);
        machine.kernel().assertNothingIsLeft();
    }

    private BusConnector connector(String... settings) {
        SpiComponent component = new SpiComponent(framework.context(machine.file("/state")), machine);
        components.add(component);
        component.activate(properties(settings));
        return (BusConnector) framework.services.get(components.size() - 1);
    }

    private static byte[] readFifo(BusConnection bus, int length) throws BusException {
        byte[] bytes = new byte[length];
        bus.transfer(new byte[] {(byte) 0xA4, 0x55}, 1, bytes, length);
        return bytes;
    }

    @ParameterizedTest
    @CsvSource({"0, 4, 0x00, SPI_4_WIRE", "3, 4, 0x03, SPI_4_WIRE", "0, 3, 0x10, SPI_3_WIRE", "3, 3, 0x13, SPI_3_WIRE"})
    void aReadIsTwoHalfDuplexTransfersInOneMessage(int mode, int wires, int modeBits, BusType type) throws IOException {
        BusConnection bus =
                connector("mode=" + mode, "wires=" + wires, "speed.hz=10e6").open();
        bus.transfer(new byte[] {0x6B, 1}, 2, new byte[0], 0);
        assertThat(readFifo(bus, 1028)).startsWith(1, 2, 3).endsWith(1028 & 0xFF);
        assertThat(spidev.wire).containsExactly("w6b01", "wa4 r1028");
        assertThat(spidev.mode).isEqualTo(modeBits);
        assertThat(List.of(spidev.speedHz, spidev.lastTransferHz, bus.speedHz()))
                .containsOnly(10_000_000);
        assertThat(bus.type()).isEqualTo(type);
    }

    @Test
    void theBoardsChipSelectIsKeptAndTheSettingsArePutBack() throws IOException {
        // SPI_RX_DUAL, SPI_LSB_FIRST, SPI_CS_HIGH and SPI_CPHA.
        spidev.mode = 0x40D;
        spidev.speedHz = 8_000_000;
        BusConnection bus = connector().open();
        assertThat(spidev.mode).isEqualTo(0x04);
        bus.close();
        assertThat(spidev.mode).isEqualTo(0x40D);
        assertThat(spidev.speedHz).isEqualTo(8_000_000);
        assertThatThrownBy(() -> readFifo(bus, 1)).hasMessageContaining("closed");
    }

    @ParameterizedTest
    @CsvSource({"0x0F, refuses wires = 3 (EINVAL), set wires = 4.", "0x10, refuses mode = 3 (EINVAL), Set mode = 0."})
    void whatTheControllerLacksIsNamedBeforeAnyWrite(int supportedModeBits, String cause, String cure) {
        spidev.supportedModeBits = supportedModeBits;
        assertThatThrownBy(connector("wires=3", "mode=3")::open).hasMessageContainingAll(cause, cure);
        assertThat(spidev.wire).isEmpty();
        assertThat(machine.kernel().descriptors()).isZero();
    }

    @Test
    void aSmallBufferIsKnownFromSysfs() throws IOException {
        spidev.bufferBytes = 300;
        machine.write("/sys/module/spidev/parameters/bufsiz", "300\n".getBytes(UTF_8));
        BusConnection bus = connector().open();
        assertThat(readFifo(bus, bus.maxReadBytes())).hasSize(256);
    }

    @Test
    void aConfiguredLengthHolds() throws IOException {
        BusConnection bus = connector("max.read.bytes=255").open();
        assertThat(bus.isMaxReadBytesConfigured()).isTrue();
        assertThat(readFifo(bus, bus.maxReadBytes())).hasSize(255);
    }

    @Test
    void orElseItIsLearnedAndRemembered() throws IOException {
        spidev.bufferBytes = 512;
        BusConnector connector = connector();
        try (BusConnection bus = connector.open()) {
            assertThatThrownBy(() -> readFifo(bus, 700)).hasMessageContaining("700 bytes");
        }
        BusConnection bus = connector.open();
        assertThat(readFifo(bus, bus.maxReadBytes())).hasSize(512);
    }

    @ParameterizedTest
    @CsvSource({"108, has gone", "4, (EINTR)", "110, (ETIMEDOUT)", "22, Try another speed.hz"})
    void aFailureIsReportedAndNotRepeated(int errno, String message) throws IOException {
        BusConnection bus = connector().open();
        readFifo(bus, 100);
        machine.kernel().ioctlErrors.add(-errno);
        assertThatThrownBy(() -> readFifo(bus, 100))
                .isInstanceOf(BusException.class)
                .hasMessageContaining(message);
        assertThat(spidev.wire).hasSize(1);
    }

    @Test
    void aMissingNodeNamesHowToGetIt() throws IOException {
        BusConnector connector = connector("device=/dev/spidev0.1");
        assertThatThrownBy(connector::open).hasMessageContainingAll("ENOENT", "raspi-config", "dtparam=spi=on");
        machine.link("/sys/bus/spi/devices/spi0.1/driver", "/sys/bus/spi/drivers/spidev");
        assertThatThrownBy(connector::open).hasMessageContaining("container");
    }

    @Test
    void aSecondConfigurationChangesNothingOnTheDevice() throws IOException {
        connector("sensor=pump").open();
        assertThatThrownBy(connector("sensor=fan", "mode=3", "speed.hz=20000")::open)
                .hasMessageContainingAll("/dev/spidev0.0", "pump");
        assertThat(spidev.mode).isZero();
        assertThat(spidev.speedHz).isEqualTo(1_000_000);
    }

    @Test
    void theFinderOffersEachNodeOnFourWires() throws IOException {
        machine.link("/sys/dev/char/153:0/device", "/sys/devices/platform/fe204000.spi/spi_master/spi0/spi0.0");
        machine.link("/sys/devices/platform/fe204000.spi/driver", "/sys/bus/platform/drivers/spi-bcm2835");
        machine.write("/sys/dev/char/153:0/device/modalias", "spi:sx1301\n".getBytes(UTF_8));
        SpiFinder finder = new SpiFinder(machine);
        assertThat(finder.devices()).containsExactly("/dev/spidev0.0");
        assertThat(finder.describe("/dev/spidev0.0")).get().asString().contains("spi-bcm2835", "spi:sx1301");
        assertThat(finder.candidates("/dev/i2c-1")).isEmpty();
        BusCandidate candidate = finder.candidates("/dev/spidev0.0").get(0);
        assertThat(candidate.configuration())
                .containsExactly(entry("device", "/dev/spidev0.0"), entry("speed.hz", "1000000"));
        assertThat(candidate.access()).isEqualTo(BusCandidate.Access.ON_REQUEST);
        assertThat(machine.kernel().opened).isEmpty();
        try (BusConnection bus = candidate.open()) {
            assertThat(bus.type()).isEqualTo(BusType.SPI_4_WIRE);
        }
    }
}
