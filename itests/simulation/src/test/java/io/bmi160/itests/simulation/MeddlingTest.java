package io.bmi160.itests.simulation;

import static io.bmi160.testkit.Inside.jobsOf;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.testkit.SimulatedSensor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another program on the bus changes something that the samples do not show. */
class MeddlingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a register that the driver has never had to write, 0x43, 0x02, 0x43",
        "a feature's threshold, 0x60, 0x44, 0x60",
        "a threshold that a feature wants at its reset value, 0x61, 0x44, 0x61",
        "the last register that is watched, 0x7B, 0x03, 0x7B",
        "the command that starts the secondary interface, 0x7E, 0x19, 0x03"
    })
    void itIsNoticedAndPutRight(String what, int register, int value, int showsIn) throws Exception {
        ScriptedFeature feature = new ScriptedFeature(
                "keeper",
                demands -> demands.register(0x60, 0xFF, 0x33)
                        .register(0x61, 0xFF, 0x14)
                        .register(0x7B, 0x08, 0x08));
        try (SimulatedSensor sensor =
                new SimulatedSensor().set("gyro.rate.hz", 0).with(feature).run(ofMillis(500))) {
            int wanted = sensor.chip().peek(showsIn);

            jobsOf(sensor).inspect(bus -> {
                bus.write(register, value);
                return true;
            });
            sensor.run(ofMillis(1000));

            assertThat(sensor.chip().peek(showsIn)).isEqualTo(wanted);
            assertThat(sensor.status().faults()).isOne();
            assertThat(sensor.status().state()).isEqualTo(SensorState.RUNNING);
        }
    }
}
