package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.Bundle;

/** What the channels say while an upgrade has some bundles running and others not yet. */
public class RestartIT extends InKura {
    private static final String BLAME = "(?s).*(Add a|Add one|It takes a configuration|Pick one|Set single).*";

    private Asset asset;

    @Before
    public void startTheSensor() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        gateway.upload(snapshot);
        asset = new Asset(gateway, snapshot);
        asset.value("steps");
        asset.value("single_tap");
    }

    @Test
    public void aPartWhoseBundleIsAwayIsRestarting() throws Exception {
        assertRestarting("io.bmi160.driver", "steps", "single_tap", "state");
        assertRestarting("io.bmi160.simulator", "accel_z_mps2", "steps", "single_tap");
        assertRestarting("io.bmi160.steps", "steps");
        assertRestarting("io.bmi160.events", "single_tap");
    }

    @Test
    public void aPartThatHasNoConfigurationForTheSensorAsksForOne() throws Exception {
        gateway.configure("bmi160-sensor", Map.of("sensor", "other"));

        asset.awaitFailure("steps", "Add a configuration of io.bmi160.driver");
        asset.awaitFailure("state", "It takes a configuration of io.bmi160.driver");
    }

    private void assertRestarting(String part, String... channels) throws Exception {
        Bundle bundle = gateway.bundles(part).get(0);
        bundle.stop();
        for (String channel : channels) {
            await(channel + " fails without " + part)
                    .untilAsserted(() -> assertThat(
                                    asset.read(channel).getChannelStatus().getExceptionMessage())
                            .contains(part + " for sim0", "restarting")
                            .doesNotMatch(BLAME));
        }
        bundle.start();
        for (String channel : channels) {
            asset.value(channel);
        }
    }
}
