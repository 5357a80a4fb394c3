package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The other tests run simulated sensors, which must not see these files. */
class StoredOriginIT {
    @Test
    void aRealChipsFileOpensForARealChipAlone(@TempDir Path folder) throws Exception {
        for (Path file : Stored.files("real/steps.imu0.properties")) {
            StateDirectory state = new StateDirectory(
                    Stored.restore(file, folder.resolve(file.getName(1))).getParent());

            assertThat(state.ofSensor(false).checked("steps.imu0", 1).read()).contains(Map.of("steps", "4321"));
            assertThat(state.ofSensor(true).checked("steps.imu0", 1).read()).isEmpty();
        }
    }
}
