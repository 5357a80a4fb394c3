package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.configuration.Password;
import org.eclipse.kura.crypto.CryptoService;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

/** {@code config set} through a model of Kura's configuration service, written from Kura 5's source. */
public class ConfigSetIT extends InKura {
    private static final String RUNNER = "io.bmi160.api.command.CommandRunner";

    private final List<ServiceRegistration<?>> services = new ArrayList<>();
    private final Map<String, Map<String, Object>> running = new HashMap<>();
    private final List<Map<String, Map<String, Object>>> snapshots = new ArrayList<>();
    private final StringBuilder printed = new StringBuilder();
    private boolean isDiskFull;

    @Before
    public void startKura() throws Exception {
        gateway.install(Project.DP);
        Snapshot uploaded = Snapshot.read("simulator.xml");
        gateway.upload(uploaded);
        running.putAll(uploaded.parts());
        CryptoService crypto = encrypted -> reversed(new String(encrypted)).toCharArray();
        services.add(context.registerService(CryptoService.class, crypto, null));
        services.add(context.registerService(ConfigurationService.class, new Model(), null));
        await("the parts run").ignoreExceptions().until(() -> run("status") == 0 && run("config steps") == 0);
    }

    @After
    public void stopKura() {
        services.forEach(ServiceRegistration::unregister);
    }

    @Test
    public void aChangeLandsInOneSnapshotInTheFormsTypesOrInNone() throws Exception {
        assertThat(run("config set driver.latency.ms=10 driver.accel.range.g=3"))
                .isEqualTo(2);
        assertThat(snapshots).isEmpty();

        assertThat(run("config set driver.accel.range.g=16g driver.chip.accept.untested=yes shock.threshold.g=3,5"
                        + " mqtt.user=plant mqtt.password=hunter2"))
                .as("%s", printed)
                .isZero();

        assertThat(snapshots).hasSize(1);
        assertThat(snapshots.get(0).get("bmi160-sensor"))
                .containsEntry("accel.range.g", 16)
                .containsEntry("chip.accept.untested", true);
        assertThat(snapshots.get(0).get("bmi160-shock-sim0"))
                .containsEntry("sensor", "sim0")
                .containsEntry("threshold.g", 3.5);
        assertThat(snapshots.get(0).get("bmi160-mqtt-default")).containsEntry("password", "2retnuh");

        isDiskFull = true;
        assertThat(run("config set driver.accel.range.g=8 mqtt.password=other attitude.hold.s=1"))
                .isEqualTo(1);

        assertThat(printed).contains("No space left", "undone");
        assertThat(running).isEqualTo(snapshots.get(0));
        assertThat(run("config")).isZero();
        assertThat(printed).contains("accel.range.g = 16").doesNotContain("hunter2", "2retnuh", "attitude");
    }

    @Test
    public void kurasOwnDoorCannotBeOpenedFurtherThroughItself() throws Exception {
        Object runner = runner();
        Object result = type(RUNNER, runner)
                .getMethod("runRemotely", List.class)
                .invoke(runner, List.of("config", "set", "kura.driver.allowed.commands=*"));

        assertThat(type("io.bmi160.api.command.CommandResult", runner)
                        .getMethod("error")
                        .invoke(result)
                        .toString())
                .contains("kura.driver.allowed.commands", "on the gateway itself");
        assertThat(snapshots).isEmpty();
    }

    private int run(String line) throws Exception {
        printed.setLength(0);
        Object runner = runner();
        Class<?> consoleType = type("io.bmi160.api.command.CommandConsole", runner);
        Object console = Proxy.newProxyInstance(
                consoleType.getClassLoader(), new Class<?>[] {consoleType}, (self, method, arguments) -> {
                    if (method.getName().startsWith("write")) {
                        printed.append(arguments[0]);
                    }
                    return method.getReturnType() == boolean.class ? false : null;
                });
        return (int) type(RUNNER, runner)
                .getMethod("run", List.class, consoleType)
                .invoke(runner, List.of(line.split(" ")), console);
    }

    private Object runner() throws Exception {
        ServiceReference<?>[] found = context.getAllServiceReferences(RUNNER, null);
        return context.getService(found[0]);
    }

    private static Class<?> type(String name, Object runner) throws ClassNotFoundException {
        return runner.getClass().getClassLoader().loadClass(name);
    }

    private static String reversed(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    /** It merges an update with what runs, and encrypts passwords only then. */
    private final class Model implements ConfigurationService {
        @Override
        public void createFactoryConfiguration(
                String factoryPid, String pid, Map<String, Object> properties, boolean takeSnapshot) throws Exception {
            assertThat(running.put(pid, Map.of(FACTORY_PID, factoryPid))).isNull();
            merge(pid, properties, takeSnapshot);
        }

        @Override
        public void updateConfiguration(String pid, Map<String, Object> properties, boolean takeSnapshot)
                throws Exception {
            Map<String, Object> encrypted = new HashMap<>(properties);
            encrypted.replaceAll(
                    (key, value) -> value instanceof Password password ? reversed(password.text()) : value);
            merge(pid, encrypted, takeSnapshot);
        }

        @Override
        public void deleteFactoryConfiguration(String pid, boolean takeSnapshot) throws Exception {
            running.remove(pid);
            gateway.delete(pid);
            if (takeSnapshot) {
                snapshot();
            }
        }

        @Override
        public long snapshot() throws IOException {
            if (isDiskFull) {
                throw new IOException("No space left on device");
            }
            snapshots.add(Map.copyOf(running));
            return snapshots.size();
        }

        @Override
        public Set<Long> getSnapshots() {
            return Set.of((long) snapshots.size());
        }

        private void merge(String pid, Map<String, Object> properties, boolean takeSnapshot) throws Exception {
            Map<String, Object> merged = new HashMap<>(running.get(pid));
            merged.putAll(properties);
            running.put(pid, merged);
            gateway.configure(pid, merged);
            if (takeSnapshot) {
                snapshot();
            }
        }
    }
}
