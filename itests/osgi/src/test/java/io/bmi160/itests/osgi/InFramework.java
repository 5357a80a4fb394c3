package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;

import io.bmi160.itests.osgi.application.EagerStatusWatcher;
import io.bmi160.itests.osgi.application.GravityMeter;
import io.bmi160.itests.osgi.application.StatusWatcher;
import io.bmi160.itests.osgi.application.TapHandler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.After;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;

/** Tests that run inside a framework. Those of a class share it, so each one leaves it without configurations and listeners. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public abstract class InFramework {
    private static final List<Option> USER_BUNDLES = new ArrayList<>();

    @Inject
    protected BundleContext context;

    protected Gateway gateway;

    @Configuration
    public Option[] framework() throws IOException {
        List<Option> options = new ArrayList<>();
        options.add(junitBundles());
        options.add(systemPackages("org.assertj.core.api", "org.awaitility", "org.awaitility.core"));
        options.add(frameworkProperty(Gateway.STATE_PROPERTY)
                .value(newDirectory("state").toString()));
        options.add(bundle(BundleFiles.url(BundleFiles.LOG_FRAGMENT)).noStart());
        options.add(bundle(BundleFiles.url("api")));
        BundleFiles.GATEWAY.forEach(name -> options.add(bundle(BundleFiles.url(name))));
        options.add(bundle(BundleFiles.url("shell")));
        options.add(bundle(BundleFiles.url("org.apache.felix.gogo.runtime")));
        options.addAll(userBundles());
        return options.toArray(new Option[0]);
    }

    /** The probe holds the application's classes too, and must not run them as components. */
    @ProbeBuilder
    public TestProbeBuilder probe(TestProbeBuilder probe) {
        return probe.setHeader("-dsannotations", "!*");
    }

    @Before
    public void open() {
        assertThat(context.getBundle(0).getSymbolicName()).isEqualTo(System.getProperty("framework.name"));
        gateway = new Gateway(context);
    }

    @After
    public void leaveNothingBehind() throws Exception {
        gateway.clear();
    }

    /** Types a line into Gogo, and returns what it shows. */
    protected String type(String line) throws Exception {
        String filter = "(&(osgi.command.scope=imu)(osgi.command.function=" + line.split("[: ]", -1)[1] + "))";
        await(filter).until(() -> !gateway.serviceIds(Object.class, filter).isEmpty());
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        try (CommandSession session = gateway.services(CommandProcessor.class)
                .get(0)
                .createSession(InputStream.nullInputStream(), screen, screen)) {
            session.execute(line);
        }
        return screen.toString(UTF_8);
    }

    /** Returns the properties that say where they are. They are built once for all frameworks. */
    private static List<Option> userBundles() throws IOException {
        if (USER_BUNDLES.isEmpty()) {
            Path directory = newDirectory("application");
            USER_BUNDLES.add(frameworkProperty(BundleFiles.APPLICATION)
                    .value(BundleFiles.build(
                            directory,
                            BundleFiles.APPLICATION,
                            GravityMeter.class,
                            StatusWatcher.class,
                            EagerStatusWatcher.class)));
            USER_BUNDLES.add(frameworkProperty(BundleFiles.HANDLER)
                    .value(BundleFiles.build(directory, BundleFiles.HANDLER, TapHandler.class)));
        }
        return USER_BUNDLES;
    }

    private static Path newDirectory(String prefix) throws IOException {
        return Files.createTempDirectory(BundleFiles.DIRECTORY.getParent(), prefix);
    }
}
