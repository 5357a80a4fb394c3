package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Shuts a whole framework down and starts another, which a test inside one cannot do. */
public class RestartIT {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Framework framework;

    @After
    public void shutDown() throws Exception {
        framework.stop();
        assertThat(framework.waitForStop(60_000).getType()).isEqualTo(FrameworkEvent.STOPPED);
        assertThat(Gateway.threadNames()).isEmpty();
    }

    @Test
    public void theLastGoodConfigurationRunsWhenConfigAdminHandsOverTheRefusedOneAgain() throws Exception {
        refuseAfterAGoodOne(boot("cache", true));
        shutDown();

        assertLastGoodRuns(boot("cache", true));
    }

    @Test
    @Category(Thorough.class)
    public void withoutAStateDirectoryTheStateOutlivesTheBundles() throws Exception {
        Gateway gateway = boot("cache", false);
        refuseAfterAGoodOne(gateway);

        gateway.bundle(DRIVER).uninstall();
        framework.getBundleContext().installBundle(BundleFiles.url("driver")).start();

        assertLastGoodRuns(gateway);
    }

    /** As under Kura, which starts with an empty bundle cache and gives each configuration a new PID. */
    @Test
    public void theStateDirectoryAloneIsEnough() throws Exception {
        refuseAfterAGoodOne(boot("cache", true));
        shutDown();

        Gateway gateway = boot("empty-cache", true);
        assertThat(Files.readAllLines(gateway.stateDirectory().resolve("last-good.driver.pump.properties")))
                .contains("format.version=1", "accel.rate.hz=50");
        gateway.configure(SIMULATOR, "renewed", "sensor=pump", "noise=false");
        gateway.configure(DRIVER, "renewed", "sensor=pump", "accel.rate.hz=60");
        assertLastGoodRuns(gateway);
    }

    /** The bundle that waits for ConfigAdmin is itself no longer active then. A wait that gives up would leave its listener. */
    @Test
    public void theSupportBundleHearsFromConfigAdminAsItStops() throws Exception {
        Gateway gateway = boot("cache", true);
        gateway.startSensor("pump");
        String listener = "org.osgi.service.cm.ConfigurationListener";
        int before = framework.getBundleContext().getAllServiceReferences(listener, null).length;

        gateway.bundle("io.bmi160.support").stop();

        assertThat(framework.getBundleContext().getAllServiceReferences(listener, null))
                .hasSize(before);
    }

    @Test
    @Category(Thorough.class)
    public void theStepTotalSurvivesARestartAndABundleUpdate() throws Exception {
        long first = walkAndShutDown("cache", 0);
        long second = walkAndShutDown("cache", first);
        Gateway gateway = boot("empty-cache", true);
        gateway.configure("io.bmi160.steps", "pump", "sensor=pump");
        startSteps();

        assertThat(first).isPositive();
        assertThat(awaitStepTotal(gateway)).isEqualTo(first + second);
    }

    /** Returns the steps that the chip counted. No save is due within the walk, so the shutdown must make it. */
    private long walkAndShutDown(String cache, long stepsBefore) throws Exception {
        Gateway gateway = boot(cache, true);
        Bundle steps = startSteps();
        gateway.configure("io.bmi160.steps", "pump", "sensor=pump", "mode=sensitive");
        gateway.configure(DRIVER, "pump", "sensor=pump");
        assertThat(awaitStepTotal(gateway)).isEqualTo(stepsBefore);
        SimulatedChip chip =
                SimulatedChip.builder().sensor("pump").clock(BusClock.system()).build();
        framework.getBundleContext().registerService(BusConnector.class, new RealBus(chip.connector()), null);
        for (int walk = 0; walk < 2; walk++) {
            await("the counter is on").until(() -> (chip.peek(0x7B) & 0x08) != 0);
            long before = chip.stepsCounted();
            chip.setMotion(Motion.walk(3));
            await("three more steps").until(() -> chip.stepsCounted() >= before + 3);
            chip.setMotion(Motion.still());
            long made = chip.made(StreamType.ACCEL);
            await("the last step is over").until(() -> chip.made(StreamType.ACCEL) > made + 40);
            if (walk == 0) {
                steps.update();
            }
        }
        shutDown();
        return chip.stepsCounted();
    }

    private Bundle startSteps() throws Exception {
        Bundle steps = framework.getBundleContext().installBundle(BundleFiles.url("steps"));
        steps.start();
        return steps;
    }

    /** By reflection, since the bundle has its own copy of the service's classes. */
    private long awaitStepTotal(Gateway gateway) throws Exception {
        BundleContext context = framework.getBundleContext();
        String name = "io.bmi160.steps.StepCounter";
        ServiceReference<?> reference = await("the step counter is there")
                .until(() -> context.getAllServiceReferences(name, "(sensor=pump)"), Objects::nonNull)[0];
        Method total = gateway.bundle("io.bmi160.steps").loadClass(name).getMethod("total");
        return (Long) total.getReturnType().getMethod("steps").invoke(total.invoke(context.getService(reference)));
    }

    private static void refuseAfterAGoodOne(Gateway gateway) throws Exception {
        gateway.startSensor("pump", "accel.rate.hz=50", "mount=x,-y,-z");
        gateway.configure(DRIVER, "pump", "sensor=pump", "accel.rate.hz=60");
        gateway.awaitRefusal("pump", "accel.rate.hz");
    }

    private static void assertLastGoodRuns(Gateway gateway) {
        Recorder recorder = gateway.listen(Map.of());
        recorder.awaitSamples("pump", 50, 5);
        recorder.assertGravity("pump", 0, 0, -1);
        assertThat(gateway.awaitRefusal("pump", "accel.rate.hz")).contains("'60'", "12.5, 25, 50");
    }

    private Gateway boot(String cache, boolean withStateDirectory) throws Exception {
        Map<String, String> properties = new HashMap<>();
        properties.put(
                Constants.FRAMEWORK_STORAGE,
                folder.getRoot().toPath().resolve(cache).toString());
        if (withStateDirectory) {
            properties.put(
                    Gateway.STATE_PROPERTY,
                    folder.getRoot().toPath().resolve("state").toString());
        }
        // This test stands outside the framework, so the two share these packages from the class path.
        try (JarFile api = new JarFile(BundleFiles.DIRECTORY.resolve("api.jar").toFile())) {
            properties.put(
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    api.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE)
                            + ",org.osgi.service.cm;version=1.6.0");
        }
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(properties);
        framework.start();
        assertThat(framework.getSymbolicName()).isEqualTo(System.getProperty("framework.name"));
        if (framework.getBundleContext().getBundles().length == 1) {
            install();
        }
        return new Gateway(framework.getBundleContext());
    }

    private void install() throws Exception {
        framework.getBundleContext().installBundle(BundleFiles.url(BundleFiles.LOG_FRAGMENT));
        List<Bundle> bundles = new ArrayList<>();
        for (String name : BundleFiles.GATEWAY) {
            bundles.add(framework.getBundleContext().installBundle(BundleFiles.url(name)));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
    }
}
