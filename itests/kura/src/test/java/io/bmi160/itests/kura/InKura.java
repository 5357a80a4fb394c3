package io.bmi160.itests.kura;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerSuite;
import org.osgi.framework.BundleContext;

/**
 * Tests on the OSGi runtime of Kura 5, with our declarations in place of Kura's API. They all share one framework.
 * They use no type of our bundles, or replacing those would stop the tests as well.
 */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerSuite.class)
public abstract class InKura {
    private static final String SCRATCH_PROPERTY = "scratch.dir";
    private static final List<String> RUNTIME = List.of(
            "slf4j-api",
            "org.eclipse.osgi.util",
            "org.eclipse.osgi.services",
            "org.eclipse.equinox.cm",
            "org.eclipse.equinox.event",
            "org.apache.felix.gogo.runtime",
            "org.apache.felix.scr",
            "org.apache.felix.dependencymanager",
            "org.apache.felix.deploymentadmin",
            "kura-api");

    private static Path madeScratch;

    @Inject
    protected BundleContext context;

    protected Gateway gateway;

    @Configuration
    public Option[] framework() throws IOException {
        if (madeScratch == null) {
            madeScratch = Files.createTempDirectory(Project.BUNDLES.getParent(), "scratch");
            Files.write(madeScratch.resolve("next.dp"), Packages.nextRelease());
            Files.write(madeScratch.resolve("jna-same.dp"), Packages.neighbour("jna-same"));
            Files.write(madeScratch.resolve("jna-older.dp"), Packages.neighbour("jna-older"));
        }
        List<Option> options = new ArrayList<>();
        options.add(junitBundles());
        options.add(systemPackages(
                "org.assertj.core.api",
                "org.assertj.core.api.iterable",
                "org.assertj.core.data",
                "org.awaitility",
                "org.awaitility.core"));
        options.add(frameworkProperty(SCRATCH_PROPERTY).value(madeScratch.toString()));
        options.add(frameworkProperty(Gateway.STATE_PROPERTY)
                .value(madeScratch.resolve("state").toString()));
        options.add(bundle(Project.bundle("slf4j-simple").toUri().toString()).noStart());
        RUNTIME.forEach(name -> options.add(bundle(Project.bundle(name).toUri().toString())));
        return options.toArray(new Option[0]);
    }

    @Before
    public void open() {
        gateway = new Gateway(context);
    }

    @After
    public void leaveNothingBehind() throws Exception {
        gateway.clear();
    }

    protected Path scratch(String fileName) {
        return Path.of(context.getProperty(SCRATCH_PROPERTY), fileName);
    }
}
