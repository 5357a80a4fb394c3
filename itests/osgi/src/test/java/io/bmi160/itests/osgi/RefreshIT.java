package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.commissioning.Commissioning;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.Test;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.FrameworkWiring;

/** One of a sensor's three bundles gets a new class loader while the sensor runs, as after an update. */
public class RefreshIT extends InFramework {
    @Test
    public void theSensorComesBackWithItsOffsetsAndLeavesNoThread() throws Exception {
        gateway.startSensor("imu0");
        type("imu:offsets --accel-mg 390,0,0 --gyro-dps 0,0,0");

        for (String bundle : List.of("commissioning", "driver", "runtime")) {
            List<Thread> before = Gateway.threads().stream().filter(isOfChip()).toList();
            assertThat(before).hasSize(1);

            refresh("io.bmi160." + bundle);

            gateway.awaitState("imu0", SensorState.RUNNING);
            await("one service")
                    .until(() -> gateway.services(Commissioning.class).size() == 1);
            assertThat(gateway.services(Commissioning.class)
                            .get(0)
                            .offsets()
                            .accelMps2()
                            .x())
                    .as(bundle)
                    .isBetween(3.82, 3.83);
            assertThat(Gateway.threads()).filteredOn(isOfChip()).hasSize(1);
            assertThat(before.get(0).isAlive()).as(bundle).isEqualTo(bundle.equals("commissioning"));
        }
    }

    private void refresh(String symbolicName) {
        CompletableFuture<FrameworkEvent> end = new CompletableFuture<>();
        context.getBundle(0)
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.of(gateway.bundle(symbolicName)), end::complete);
        await("the refresh ends").until(end::isDone);
        assertThat(end.join().getType()).isEqualTo(FrameworkEvent.PACKAGES_REFRESHED);
    }

    private static Predicate<Thread> isOfChip() {
        return thread -> thread.getName().equals("bmi160-imu0");
    }
}
