package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.Face;
import java.util.List;
import org.junit.Test;

public class CommissioningIT extends InFramework {
    @Test
    public void theServiceCalibratesAndTheOffsetsOutliveTheDriver() throws Exception {
        gateway.configure(Gateway.SIMULATOR, "pump", "sensor=pump", "noise=false", "accel.offset.mg=100 -100 100");
        gateway.configure(Gateway.DRIVER, "pump", "sensor=pump");
        await("the service is there")
                .until(() ->
                        gateway.serviceIds(Commissioning.class, "(sensor=pump)").size() == 1);

        assertThat(gateway.services(Commissioning.class).get(0).calibrate().up())
                .contains(Face.PLUS_Z);
        gateway.bundle(Gateway.DRIVER).update();

        gateway.awaitState("pump", SensorState.RUNNING);
        Vector3 accel = gateway.sensor("pump")
                .flatMap(Bmi160::latest)
                .flatMap(Sample::accel)
                .orElseThrow();
        assertThat(new double[] {accel.x(), accel.y(), accel.z()})
                .containsExactly(new double[] {0, 0, Recorder.GRAVITY_MPS2}, within(0.004 * Recorder.GRAVITY_MPS2));
    }

    @Test
    public void theNvmIsWrittenFromGogoWhenConfirmedAndNeverRemotely() throws Exception {
        gateway.startSensor("imu0");
        assertThat(type("imu:offsets --accel-mg -39,0,7.8 --gyro-dps 0,0,0")).contains("accel -39,0,7.8 mg");

        CommandRunner runner = gateway.services(CommandRunner.class).get(0);
        assertThat(runner.runRemotely(List.of("nvm", "--write", "--yes")).error())
                .hasValueSatisfying(error -> assertThat(error).contains("nvm", "console"));
        assertThat(type("imu:nvm")).contains("0 of 14", "--write");
        assertThat(type("imu:nvm --write --yes")).contains("1 of 14");

        type("imu:offsets --clear");
        assertThat(type("imu:offsets")).contains("accel -39,0,7.8 mg", "NVM");
        // 39 mg sideways is a tilt of 2.2°.
        assertThat(type("imu:level")).contains("2.2");
        assertThat(type("imu:status")).contains("level.tilt.deg", "nvm.writes");
    }
}
