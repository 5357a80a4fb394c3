package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.Offsets;
import org.junit.Test;
import org.osgi.framework.Bundle;

public class WithoutCommissioningIT extends InFramework {
    @Test
    public void theDriverAppliesStoredOffsetsAndLevelByItself() throws Exception {
        gateway.startSensor("crate");
        await("the service is there")
                .until(() -> !gateway.services(Commissioning.class).isEmpty());
        Commissioning service = gateway.services(Commissioning.class).get(0);
        // 100 steps of 3.9 mg along x tilt gravity, and lengthen it.
        service.setOffsets(new Offsets(new Vector3(0.39 * Recorder.GRAVITY_MPS2, 0, 0), new Vector3(0, 0, 0)));
        service.level();

        Bundle commissioning = gateway.bundle("io.bmi160.commissioning");
        commissioning.stop();
        try {
            gateway.bundle(Gateway.DRIVER).stop();
            gateway.bundle(Gateway.DRIVER).start();
            gateway.awaitState("crate", SensorState.RUNNING);

            assertThat(gateway.services(Commissioning.class)).isEmpty();
            Vector3 accel = gateway.sensor("crate")
                    .flatMap(Bmi160::latest)
                    .flatMap(Sample::accel)
                    .orElseThrow();
            assertThat(new double[] {accel.x(), accel.y(), accel.z()})
                    .containsExactly(new double[] {0, 0, Math.hypot(1, 0.39) * Recorder.GRAVITY_MPS2}, within(0.2));
        } finally {
            commissioning.start();
        }
    }
}
