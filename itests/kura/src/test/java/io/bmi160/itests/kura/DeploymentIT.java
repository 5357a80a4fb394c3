package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.kura.security.tamper.detection.TamperDetectionService;
import org.eclipse.kura.security.tamper.detection.TamperStatus;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;
import org.osgi.service.deploymentadmin.BundleInfo;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** The life of the deployment package: installed, upgraded, rolled back and removed. */
public class DeploymentIT extends InKura {
    private static final double GRAVITY_MPS2 = 9.80665;
    private static final String TAMPER = "lid";
    /** The framework starts threads too, under names of its own. */
    private static final String OURS_OR_UNNAMED = "(bmi160|Thread-|pool-).*";

    @Test
    public void anUpgradeAndARollBackKeepConfigurationAndState() throws Exception {
        assertRuns(gateway.install(Project.DP));
        Asset asset = startWalking();
        await("steps are counted").until(() -> (Long) asset.value("steps") > 0);
        await("the walk is taken for tampering").until(() -> tamperStatus().isDeviceTampered());
        Object tamperedAt = tamperStatus().getProperties().get("timestamp").getValue();

        // From here on nothing moves, so whatever was lost stays lost.
        gateway.configure("bmi160-simulator", Map.of("scene", "still", "still.up", "-1 0 0", "time", "real"));
        awaitLyingOnItsSide(asset);
        long walked = (Long) asset.value("steps");

        DeploymentPackage next = gateway.install(scratch("next.dp"));
        assertThat(next.getVersion()).hasToString(Packages.NEXT_VERSION);
        assertRuns(next);
        awaitLyingOnItsSide(asset);
        long total = (Long) asset.value("steps");
        assertThat(total).isGreaterThanOrEqualTo(walked);
        assertTampered(tamperedAt);

        DeploymentPackage older = gateway.install(Project.DP);
        assertThat(older.getVersion().getMajor()).isLessThan(next.getVersion().getMajor());
        assertRuns(older);
        awaitLyingOnItsSide(asset);
        assertThat(asset.value("steps")).isEqualTo(total);
        assertTampered(tamperedAt);

        // Kura also empties the framework's storage at each start, and installs the package anew.
        older.uninstall();
        assertRuns(gateway.install(Project.DP));
        awaitLyingOnItsSide(asset);
        assertThat(asset.value("steps")).isEqualTo(total);
        assertTampered(tamperedAt);
    }

    @Test
    public void removalLeavesNoBundleServiceOrThread() throws Exception {
        Set<ServiceReference<?>> servicesBefore = services();
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        DeploymentPackage dp = gateway.install(Project.DP);
        Asset asset = startWalking();
        List<?> heard = asset.listen("accel_z_mps2");
        await("a listener is served").until(() -> !heard.isEmpty());
        await("the walk is taken for tampering").until(() -> tamperStatus().isDeviceTampered());
        assertThat(Gateway.ourThreads()).isNotEmpty();

        dp.uninstall();

        assertThat(gateway.bundles("io.bmi160.")).isEmpty();
        assertThat(services()).isSubsetOf(servicesBefore);
        await("no thread is left")
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet().stream()
                                .filter(thread -> !threadsBefore.contains(thread))
                                .map(Thread::getName))
                        .noneMatch(name -> name.matches(OURS_OR_UNNAMED)));
    }

    private Asset startWalking() throws Exception {
        Snapshot snapshot = Snapshot.read("simulator.xml");
        snapshot.parts().get("bmi160-simulator").putAll(Map.of("scene", "walk", "noise", false, "time", "virtual"));
        snapshot.parts().get("bmi160-events").put("step.enabled", true);
        gateway.upload(snapshot);
        gateway.configure(TAMPER, Map.of(FACTORY_PID, "io.bmi160.kura.tamper", "sensor", "sim0", "events", "step"));
        return new Asset(gateway, snapshot);
    }

    /** DeploymentAdmin reports success even if a bundle does not resolve. */
    private void assertRuns(DeploymentPackage dp) {
        assertThat(gateway.bundles("io.bmi160.")).isNotEmpty().hasSameSizeAs(dp.getBundleInfos());
        for (BundleInfo info : dp.getBundleInfos()) {
            Bundle bundle = dp.getBundle(info.getSymbolicName());
            assertThat(bundle.getVersion()).as(info.getSymbolicName()).isEqualTo(info.getVersion());
            assertThat(bundle.getState()).as(info.getSymbolicName()).isEqualTo(Bundle.ACTIVE);
        }
    }

    private static void awaitLyingOnItsSide(Asset asset) {
        await("gravity is along -x")
                .untilAsserted(
                        () -> assertThat((Double) asset.value("accel_x_mps2")).isCloseTo(-GRAVITY_MPS2, within(0.01)));
    }

    private void assertTampered(Object sinceMillis) throws Exception {
        await("the flag is back").until(() -> tamperStatus().isDeviceTampered());
        assertThat(tamperStatus().getProperties().get("timestamp").getValue()).isEqualTo(sinceMillis);
    }

    private TamperStatus tamperStatus() throws Exception {
        return gateway.part(TamperDetectionService.class, TAMPER).getTamperStatus();
    }

    private Set<ServiceReference<?>> services() throws Exception {
        return new HashSet<>(Arrays.asList(context.getAllServiceReferences(null, null)));
    }
}
