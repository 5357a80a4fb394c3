package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The jar's bundles in a framework that gets Gogo after they have started. */
class GogoIT {
    private static final class Echo implements Command {
        @Override
        public CommandSpec spec() {
            return CommandSpec.of("echo word", "Repeat").withArgument("WORD", "what");
        }

        @Override
        public int run(Invocation invocation) {
            invocation.print(Map.of("word", invocation.text("WORD")));
            return DONE;
        }
    }

    @Test
    void ourCommandsAndOtherPartsComeAndGoInScopeImu(@TempDir Path state) throws Exception {
        try (OwnJar jar = new OwnJar(Run.JAR.toFile());
                EmbeddedFelix felix =
                        new EmbeddedFelix(jar.sharedPackages(), Map.of(Options.STATE_PROPERTY, state.toString()))) {
            felix.start(jar);
            BundleContext context = felix.context();
            PartCatalog parts = PartCatalog.of(context.getBundles());
            Configurations configurations =
                    new Configurations(context, felix.service(ConfigurationAdmin.class), parts, new Overrides(), false);
            configurations.apply(jar.defaultSetups(parts.names()));
            configurations.awaitVerdicts();
            Bundle gogo = context.installBundle(CommandProcessor.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString());
            gogo.start();

            assertThat(execute(gogo, "imu:watch --seconds 0.1")).contains("imu0  accel");

            ServiceRegistration<Command> echo = context.registerService(Command.class, new Echo(), null);
            assertThat(execute(gogo, "imu:echo word 007 --json")).isEqualTo("{\"word\":\"007\"}\n");
            echo.unregister();
            assertThatThrownBy(() -> execute(gogo, "imu:echo word 007"))
                    .rootCause()
                    .hasMessageContaining("imu:echo");
        }
    }

    /** By reflection, since the bundle's Gogo types are not those on the test's class path. */
    private static String execute(Bundle gogo, String line) throws Exception {
        Class<?> processorType = gogo.loadClass(CommandProcessor.class.getName());
        BundleContext context = gogo.getBundleContext();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (AutoCloseable session = (AutoCloseable) processorType
                .getMethod("createSession", InputStream.class, OutputStream.class, OutputStream.class)
                .invoke(
                        context.getService(context.getServiceReference(processorType)),
                        InputStream.nullInputStream(),
                        out,
                        out)) {
            gogo.loadClass(CommandSession.class.getName())
                    .getMethod("execute", CharSequence.class)
                    .invoke(session, line);
        }
        return out.toString(UTF_8);
    }
}
