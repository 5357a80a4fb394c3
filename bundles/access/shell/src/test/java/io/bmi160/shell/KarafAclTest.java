package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.osgi.service.cm.ConfigurationEvent.CM_DELETED;
import static org.osgi.service.cm.ConfigurationEvent.CM_UPDATED;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.cm.ReadOnlyConfigurationException;

@SuppressWarnings({"JdkObsolete", "unchecked"}) // ConfigAdmin takes nothing but a Dictionary.
class KarafAclTest {
    private static final List<CommandSpec> COMMANDS =
            List.of(CommandSpec.of("lamp", "").withEffect(Effect.LOOKS));
    private static final String LOADED_FROM = "felix.fileinstall.filename";

    private final Map<String, Object> lines = new HashMap<>();
    private int updates;
    private boolean readOnly;
    private Path file;
    private KarafAcl acl;

    @BeforeEach
    void startKaraf(@TempDir Path etc) throws IOException {
        file = Files.createFile(etc.resolve(KarafAcl.PID + ".cfg"));
        Configuration configuration = fake(Configuration.class, (self, method, arguments) -> {
            if (method.getName().equals("getProperties")) {
                return new Hashtable<>(lines);
            }
            if (readOnly) {
                throw new ReadOnlyConfigurationException(KarafAcl.PID);
            }
            updates++;
            lines.clear();
            lines.putAll((Map<String, Object>) arguments[0]);
            return null;
        });
        ConfigurationAdmin admin = fake(
                ConfigurationAdmin.class,
                (self, method, arguments) -> method.getName().equals("getConfiguration")
                        ? configuration
                        : lines.isEmpty() ? null : new Configuration[] {configuration});
        acl = new KarafAcl(admin, etc.toString(), () -> {});
    }

    @Test
    void writesOnceAndOnlyAfterFileInstallHasReadTheFile() {
        assertThat(acl.complete(COMMANDS)).as("with no rule in force").isFalse();
        lines.put("*", "admin");
        assertThat(acl.complete(COMMANDS)).isTrue();
        assertThat(updates).isZero();

        lines.put(LOADED_FROM, file.toString());
        assertThat(acl.complete(COMMANDS)).isTrue();
        deliver(acl, CM_UPDATED);
        assertThat(acl.complete(COMMANDS)).isTrue();

        assertThat(updates).isOne();
        assertThat(lines).containsEntry("lamp", "viewer, manager, admin").containsKeys("*", LOADED_FROM);
    }

    @Test
    void withholdsTheCommandsUntilEveryListenerKnowsTheDefaultRule() {
        lines.putAll(Map.of("level", "viewer", LOADED_FROM, file.toString()));

        assertThat(acl.complete(COMMANDS)).isFalse();
        deliver(acl, CM_UPDATED);
        assertThat(acl.complete(COMMANDS)).isFalse();
        deliver(acl, CM_UPDATED);
        assertThat(acl.complete(COMMANDS)).isTrue();

        assertThat(updates).isEqualTo(2);
        assertThat(lines).containsEntry("*", "admin").containsEntry("level", "viewer");
    }

    @Test
    void deletedRulesComeBackThoughTheirFileIsNotYetGone() {
        deliver(acl, CM_DELETED);

        acl.complete(COMMANDS);

        assertThat(lines).containsOnlyKeys("*", "lamp");
    }

    @Test
    void aReadOnlyFileServesOnlyWithADefaultRule() {
        readOnly = true;
        lines.put(LOADED_FROM, file.toString());
        assertThat(acl.complete(COMMANDS)).isFalse();

        lines.put("*", "admin");
        assertThat(acl.complete(COMMANDS)).isTrue();
    }

    private static void deliver(ConfigurationListener listener, int type) {
        ServiceReference<ConfigurationAdmin> source = fake(ServiceReference.class, (self, method, arguments) -> null);
        listener.configurationEvent(new ConfigurationEvent(source, type, null, KarafAcl.PID));
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
