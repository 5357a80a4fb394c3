package io.bmi160.itests.kura;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** Our package beside one that brings JNA too. Both make system calls, whichever comes or goes first. */
public class OtherJnaIT extends InKura {
    private static final int PROCESS_ID = (int) ProcessHandle.current().pid();

    @Before
    public void needsLinux() {
        assumeTrue("The system calls need Linux", System.getProperty("os.name").equals("Linux"));
    }

    @Test
    public void theSameVersionComesFirstAndGoesFirst() throws Exception {
        DeploymentPackage theirs = gateway.install(scratch("jna-same.dp"));
        assertTheirCallWorks();
        gateway.install(Project.DP);
        assertOurCallWorks();
        assertTheirCallWorks();

        // A refresh of their JNA restarts all that is wired to it.
        assertThat(context.getBundle(0)
                        .adapt(FrameworkWiring.class)
                        .getDependencyClosure(gateway.bundles("com.sun.jna")))
                .extracting(Bundle::getSymbolicName)
                .containsExactlyInAnyOrder("com.sun.jna", Packages.NEIGHBOUR);
        theirs.uninstall();
        assertOurCallWorks();
    }

    @Test
    public void anOlderVersionComesLaterAndStays() throws Exception {
        gateway.install(Project.DP);
        assertOurCallWorks();
        gateway.install(scratch("jna-older.dp"));
        assertTheirCallWorks();
        assertOurCallWorks();

        DeploymentPackage upgraded = gateway.install(scratch("next.dp"));
        assertOurCallWorks();
        upgraded.uninstall();
        assertTheirCallWorks();
    }

    /** That thread ends half a minute after it has nothing to watch, and otherwise outlives the package for ever. */
    @Test
    public void ourJnaHasNothingLeftForItsCleanerThread() throws Exception {
        gateway.install(Project.DP);
        assertOurCallWorks();

        Class<?> cleaner = gateway.bundles("io.bmi160.linux").get(0).loadClass("com.sun.jna.internal.Cleaner");
        Field watched = cleaner.getDeclaredField("firstCleanable");
        watched.setAccessible(true);
        Gateway.await("JNA watches nothing but garbage").until(() -> {
            System.gc();
            return watched.get(cleaner.getMethod("getCleaner").invoke(null)) == null;
        });
    }

    /** Kura 6 runs the jars of a .deb where they lie. */
    @Test
    public void theJarsOfTheDebRunInPlace() throws Exception {
        gateway.install(scratch("jna-older.dp"));
        try (Stream<Path> jars = Files.list(Project.DEB.resolveSibling("plugins"))) {
            for (Path jar : jars.toList()) {
                context.installBundle("reference:file:" + jar);
            }
        }
        List<Bundle> bundles = gateway.bundles("io.bmi160.");
        try {
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            assertOurCallWorks();
            assertTheirCallWorks();
        } finally {
            for (Bundle bundle : bundles) {
                bundle.uninstall();
            }
        }
    }

    private void assertOurCallWorks() throws Exception {
        Bundle linux = gateway.bundles("io.bmi160.linux").get(0);
        Class<?> machine = linux.loadClass("io.bmi160.linux.Machine");
        Object kernel =
                machine.getMethod("kernel").invoke(machine.getMethod("local").invoke(null));
        assertThat(linux.loadClass("io.bmi160.linux.Kernel")
                        .getMethod("processId")
                        .invoke(kernel))
                .isEqualTo(PROCESS_ID);
        assertThat(FrameworkUtil.getBundle(linux.loadClass("com.sun.jna.Native")))
                .isEqualTo(linux);
    }

    private void assertTheirCallWorks() throws Exception {
        Class<?> function = gateway.bundles(Packages.NEIGHBOUR).get(0).loadClass("com.sun.jna.Function");
        assertThat(FrameworkUtil.getBundle(function).getSymbolicName()).isEqualTo("com.sun.jna");
        Object getpid =
                function.getMethod("getFunction", String.class, String.class).invoke(null, "c", "getpid");
        assertThat(function.getMethod("invokeInt", Object[].class).invoke(getpid, (Object) new Object[0]))
                .isEqualTo(PROCESS_ID);
    }
}
