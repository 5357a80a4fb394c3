package io.bmi160.i2c;

import static io.bmi160.linux.fake.FakeFramework.properties;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.linux.fake.FakeFramework;
import io.bmi160.linux.fake.FakeMachine;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class I2cComponentTest {
    private final FakeFramework framework = new FakeFramework();
    private FakeMachine machine;
    private FakeAdapter adapter;
    private I2cComponent component;

    @BeforeEach
    void create(@TempDir Path root) {
        machine = new FakeMachine(root, 8);
        adapter = new FakeAdapter(machine.kernel());
        machine.plug("/dev/i2c-1", 89, 1, adapter::open);
        component = new I2cComponent(framework.context(root.resolve("state")), machine);
    }

    private BusConnector offered() {
        assertThat(framework.services).hasSize(1);
        return (BusConnector) framework.services.get(0);
    }

    private void suspendWhenUnregistered(BusConnection bus) {
        framework.whileUnregistering = () -> assertThatCode(
                        () -> bus.transfer(new byte[] {0x7E, (byte) 0xB6}, 2, new byte[0], 0))
                .doesNotThrowAnyException();
    }

    @Test
    void deactivationLetsTheDriverSuspendTheChipAndLeavesNothing() throws BusException {
        component.activate(properties());
        assertThat(machine.kernel().opened).isEmpty();
        BusConnector connector = offered();
        suspendWhenUnregistered(connector.open());
        component.deactivate();
        assertThat(adapter.wire).containsExactly("68 w7eb6");
        assertThat(framework.services).isEmpty();
        assertThatThrownBy(connector::open).hasMessageContaining("removed");
        machine.kernel().assertNothingIsLeft();
    }

    @Test
    void changedSettingsEndTheConnectionAndANewNameIsOffered() throws BusException {
        component.activate(properties());
        suspendWhenUnregistered(offered().open());
        component.modified(properties("sensor=pump"));
        machine.kernel().assertNothingIsLeft();
        assertThat(adapter.wire).containsExactly("68 w7eb6");
        assertThat(framework.lastSensorProperty).isEqualTo("pump");
        assertThat(offered().sensor()).isEqualTo("pump");
        offered().open().close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "address=0x68",
                "address=68",
                "address=104",
                "address=0X0068 # SDO low",
                "device='/dev/i2c-1' # header",
                "address=0x70"
            })
    void theSameOrRefusedSettingsDisturbNothing(String setting) throws BusException {
        component.activate(properties());
        BusConnector connector = offered();
        connector.open();
        component.modified(properties(setting));
        assertThat(component.configurationError().isPresent()).isEqualTo(setting.endsWith("70"));
        assertThat(offered()).isSameAs(connector);
        assertThat(machine.kernel().descriptors()).isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "address=0xD0 | use one of 0x68, 0x69",
                "address=0x104 | use one of 0x68, 0x69",
                "device=1 | such as /dev/i2c-1",
                "speed.hz=400 | such as 400000",
                "watchdog.ms=10 | use one of 0, 1, 50",
                "max.read.bytes=24 | at least 25",
                "max.read.bytes=4096 | from 0 to 2048",
                "adress=0x69 | did you mean address?"
            })
    void withoutGoodSettingsThereIsNoConnector(String setting, String cure) {
        component.activate(properties(setting));
        assertThat(component.isConfigured()).isFalse();
        assertThat(component.configurationError().orElseThrow()).contains(cure);
        assertThat(framework.services).isEmpty();
    }
}
