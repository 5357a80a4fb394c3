package io.bmi160.simulator.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.simulator.Host;
import io.bmi160.simulator.bus.SimulatedBus;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class SimulatorComponentTest {
    private final List<BusConnector> offered = new CopyOnWriteArrayList<>();
    private final List<InterruptConnector> lines = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Dictionary<?, ?>> firstProperties = new CompletableFuture<>();
    private final CompletableFuture<BusConnector> firstChip = new CompletableFuture<>();

    @TempDir
    Path folder;

    private SimulatorComponent activated(String... settings) {
        SimulatorComponent component = new SimulatorComponent(fake(BundleContext.class, (proxy, method, arguments) -> {
            if (method.getName().equals("getProperty")) {
                return folder.resolve("state").toString();
            }
            if (arguments[1] instanceof InterruptConnector connector) {
                lines.add(connector);
                return fake(ServiceRegistration.class, (registration, unregister, none) -> lines.remove(connector));
            }
            offered.add((BusConnector) arguments[1]);
            if (arguments[1] instanceof SimulatedBus chip) {
                firstChip.complete(chip);
            }
            firstProperties.complete((Dictionary<?, ?>) arguments[2]);
            return fake(ServiceRegistration.class, (registration, unregister, none) -> offered.remove(arguments[1]));
        }));
        component.activate(properties(settings));
        return component;
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Map<String, Object> properties(String... settings) {
        Map<String, Object> properties = new HashMap<>();
        for (String setting : settings) {
            properties.put(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return properties;
    }

    private String replayOf(String rows) throws IOException {
        return "replay=" + Files.writeString(folder.resolve("in.csv"), "time_s,ax_mps2,ay_mps2,az_mps2\n" + rows);
    }

    @Test
    void linesAreOfferedOnlyWhileAPinIsWired() {
        SimulatorComponent component = activated("interrupt=INT2");
        assertThat(lines).extracting(InterruptConnector::description).containsExactly("INT2 on a simulated line");
        component.modified(properties());
        assertThat(lines).isEmpty();
        assertThat(offered).hasSize(1);
    }

    @Test
    void theDefaultsOfferAChipInRealTimeUntilDeactivation() throws IOException {
        SimulatorComponent component = activated();
        BusConnector connector = offered.get(0);
        assertThat(firstProperties.join().get("sensor")).isEqualTo("imu0");
        assertThat(connector.description()).isEqualTo("simulator, SPI at 10 MHz");
        assertThat(connector.isSimulated()).isTrue();
        assertThat(connector.clock().isVirtual()).isFalse();
        assertThat(component.part()).isEqualTo("simulator");
        assertThat(component.endNanos()).isEmpty();
        BusConnection connection = connector.open();
        component.deactivate();
        component.start();
        assertThat(offered).isEmpty();
        assertThatThrownBy(() -> connection.transfer(new byte[1], 1, new byte[0], 0))
                .hasMessageContaining("imu0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2000 0 0", "2000, 0, 0", "(2e3; −0.0; +0)  # a magnet"})
    void theMagnetometerIsPlacedByItsKeysAndItsIronChangesWithoutAReset(String hardIron) {
        SimulatorComponent component = activated("time=virtual", "mag.address=0X13", "mag.axes=Y,-x,z");
        Host host = new Host(offered.get(0), null).select().set(0x7E, 0x19).waitMicros(800);
        host.set(0x4B, 0x26).set(0x6B, 0x20).set(0x4F, 0x01).set(0x4E, 0x4B).waitMicros(3_000);
        host.set(0x4F, 0x02).set(0x4E, 0x4C).set(0x44, 8).set(0x4C, 0x03).waitMicros(50_000);
        assertThat(host.word(0x04) >> 3).as("20 µT at about 0.36 µT a count").isBetween(35, 75);
        component.modified(
                properties("time=virtual", "mag.address=0x13", "mag.axes=+y -x +z", "mag.hard.iron.ut=" + hardIron));
        assertThat(host.waitMicros(50_000).word(0x06) >> 3)
                .as("the overflow code")
                .isEqualTo(-4096);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mag.address=0x14 | 0x10, 0x11, 0x12, 0x13, none",
                "still.up=0 0 0 | 0 0 -1",
                "accel.offset.mg=100 | 3",
                "mag.axes=x y | +y -x +z",
                "mag.hard.iron.ut=1,5 2 3 | 3",
                "mag.hard.iron.ut=1 NaN 3 | 3",
                "mag.soft.iron=11 0 0 0 1 0 0 0 1 | -10"
            })
    void aBadKeyIsRefusedWithItsCure(String setting, String cure) {
        assertThat(activated(setting).configurationError().orElseThrow())
                .contains(setting.split("="))
                .contains(cure);
        assertThatThrownBy(offered.get(0)::open).hasMessageContaining(cure);
    }

    @Test
    void flawsAndAttitudeComeFromTheirKeys() {
        activated(
                "time=virtual",
                "noise=false",
                "still.up=0 -2 0",
                "accel.offset.mg=100, 0, 50",
                "gyro.offset.dps=3 0 -3",
                "dead.axis=accel.z");
        Host host = new Host(offered.get(0), null)
                .select()
                .accelOn()
                .set(0x7E, 0x15)
                .waitMicros(100_000);
        assertThat(List.of(0x0C, 0x10, 0x12, 0x14, 0x16)).map(host::word).containsExactly(49, -49, 1638, -16384, 0);
    }

    @Test
    void aSignalComesAndGoesWithoutAResetButNotOnTheHostsPin() {
        SimulatorComponent component = activated("time=virtual", "int2.signal.hz=0.1");
        Host host = new Host(offered.get(0), null)
                .select()
                .accelOn()
                .set(0x54, 0x20)
                .set(0x47, 0x54);
        assertThat(host.waitMicros(10_000).get(0x24)).isEqualTo(0x86);
        component.modified(properties("time=virtual"));
        assertThat(host.set(0x7E, 0xB0).waitMicros(10_000).get(0x24)).isEqualTo(0x84);
        component.modified(properties("interrupt=int1", "int1.signal.hz=5"));
        assertThat(component.configurationError().orElseThrow()).contains("int1.signal.hz", "5", "interrupt");
    }

    @Test
    void theSceneChangesWithoutAReset() {
        SimulatorComponent component = activated("time=virtual", "noise=false");
        Host host = new Host(offered.get(0), null).select().accelOn().waitMicros(50_000);
        assertThat(host.word(0x14)).isZero();
        component.modified(properties(
                "time=virtual",
                "noise=false",
                "scene=machine",
                "machine.frequency.hz=0",
                "machine.amplitude.mps2=9.80665"));
        assertThat(host.waitMicros(200_000).word(0x14)).isEqualTo(8192);
        assertThat(host.get(0x03)).isEqualTo(0x10);
        assertThat(offered.get(0).clock().wallOffsetNanos()).isZero();
    }

    @Test
    void otherChangesReplaceTheChip() {
        activated().modified(properties("bus=i2c", "sensor=pump"));
        assertThat(offered).singleElement().satisfies(connector -> {
            assertThat(connector.description()).isEqualTo("simulator, I2C at 400 kHz");
            assertThat(connector.sensor()).isEqualTo("pump");
        });
    }

    @Test
    void aManualStartOffersTheChipOnce() throws IOException {
        SimulatorComponent component = activated("start=manual");
        assertThat(offered).isEmpty();
        component.start();
        component.start();
        assertThat(offered).hasSize(1);
        component.modified(properties("start=manual", "bus=spi3"));
        assertThat(offered).singleElement().matches(bus -> bus.description().contains("3-wire"));
    }

    @Test
    void aReplayStartsItselfAndEndsOnItsOwnAxis() throws Exception {
        SimulatorComponent component = activated("time=virtual", replayOf("100,0,0,1\n100.5,0,0,1\n101,0,0,1\n"));
        firstProperties.get(30, TimeUnit.SECONDS);
        new Host(offered.get(0), null).select().accelOn().set(0x47, 0x50).waitMicros(20_000);
        assertThat(component.endNanos().orElseThrow() + offered.get(0).clock().wallOffsetNanos())
                .isEqualTo(101_005_000_000L);
        assertThat(component.failure()).isEmpty();
    }

    @Test
    void aBadLineIsReportedBeforeAChipIsOfferedAndCanBeMended() throws IOException {
        SimulatorComponent component = activated("start=manual", replayOf("0,0,0,1\n1,0,x,1\n"));
        assertThatThrownBy(component::start).isInstanceOf(IOException.class).hasMessageContaining("line 3");
        assertThat(component.failure().orElseThrow()).contains("line 3");
        assertThatThrownBy(offered.get(0)::open).hasMessageContaining("line 3");
        replayOf("0,0,0,1\n1,0,0,1\n");
        component.start();
        assertThat(component.failure()).isEmpty();
        assertThat(offered).singleElement().isInstanceOf(SimulatedBus.class);
    }

    @Test
    void theBusNamesAMissingFileAndGivesWayToTheChipWhenItAppears() throws Exception {
        activated("replay=" + folder.resolve("in.csv"));
        firstProperties.get(30, TimeUnit.SECONDS);
        BusConnector standIn = offered.get(0);
        assertThat(standIn.isSimulated()).isTrue();
        assertThatThrownBy(standIn::open).hasMessageContaining("in.csv");

        replayOf("0,0,0,1\n1,0,0,1\n");
        assertThatThrownBy(standIn::open).isInstanceOf(IOException.class);
        assertThatThrownBy(standIn::open).isInstanceOf(IOException.class);

        assertThat(firstChip.get(30, TimeUnit.SECONDS).open()).isNotNull();
        assertThat(offered).containsExactly(firstChip.get());
    }

    @Test
    void aRateThatWouldAliasFailsTheConnectionAndAHigherOneReplaysFromTheStart() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < 400; row++) {
            rows.append(row / 400.0 + "," + 5 * Math.sin(2 * Math.PI * 70 * row / 400) + ",0,9.8\n");
        }
        SimulatorComponent component = activated("time=virtual", "start=manual", replayOf(rows.toString()));
        component.start();
        Host at100Hz = new Host(offered.get(0), null).select().accelOn();
        assertThatThrownBy(() -> at100Hz.set(0x47, 0x50)).hasMessageContainingAll("accel.rate.hz", "800");
        assertThatThrownBy(() -> at100Hz.get(0x00)).hasMessageContainingAll("accel.rate.hz", "800");
        assertThat(component.objection().orElseThrow()).contains("accel.rate.hz", "800");
        at100Hz.waitMicros(100_000).close();
        assertThat(component.endNanos()).isEmpty();

        new Host(offered.get(0), null)
                .select()
                .set(0x40, 0x29)
                .accelOn()
                .set(0x47, 0x50)
                .waitMicros(2_000_000);
        assertThat(component.objection()).isEmpty();
        assertThat(component.endNanos()).isPresent();
    }

    @Test
    void aFileWithoutAccelerationReplaysOnlyWhileTheAccelerometerIsNotStreamed() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), "time_s,gx_dps,gy_dps,gz_dps\n0,0,0,1\n1,0,0,1\n");
        activated("time=virtual", "start=manual", "replay=" + file).start();
        Host host = new Host(offered.get(0), null).select().accelOn().set(0x47, 0x90);
        assertThatThrownBy(() -> host.set(0x47, 0xD0)).hasMessageContainingAll("in.csv", "accel.rate.hz", " 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scene=stormy | still, machine, lively",
                "machine.profile=0:100 20:50 10:60 | 0:100 30:100",
                "machine.harmonics=0.4 -1 | 0 to 100",
                "bus.speed.hz=3400000 | 1000000",
                "bus.speed.hz=400 | 1000000",
                "drift.pmm=5 | drift.ppm",
                "replay=a\u0001b | replay"
            })
    void aRefusedConfigurationLeavesTheLastGoodOne(String setting, String cure) {
        Map<String, Object> bad = properties("bus=i2c", setting.replace('\u0001', '\0'));
        SimulatorComponent component = activated();
        List<BusConnector> before = List.copyOf(offered);
        component.modified(bad);
        assertThat(component.configurationError().orElseThrow()).contains(cure);
        assertThat(offered).isEqualTo(before);
    }

    @Test
    void withoutAnyGoodConfigurationStartSaysWhy() {
        SimulatorComponent component = activated("scene=stormy");
        assertThat(component.isConfigured()).isFalse();
        assertThatThrownBy(component::start).hasMessageContainingAll("scene", "stormy");
        assertThatThrownBy(offered.get(0)::open).hasMessageContainingAll("scene", "stormy");
        component.modified(properties());
        assertThat(offered).singleElement().isInstanceOf(SimulatedBus.class);
    }
}
