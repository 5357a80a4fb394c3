package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** The history beside the SQLite bundle of Kura 5.5 and 5.6. Each runs its own copy, whichever comes first. */
public class OtherSqliteIT extends InKura {
    @Test
    public void bothWorkThroughAnUpgradeAndOursLeavesNoTraceInTheJvm() throws Exception {
        Map<Object, Object> properties = new HashMap<>(System.getProperties());
        gateway.install(Project.DP);
        gateway.upload(Snapshot.read("simulator.xml"));
        gateway.configure("history", Map.of(FACTORY_PID, "io.bmi160.history", "sensor", "sim0", "interval.s", 1));
        Path file = Path.of(context.getProperty(Gateway.STATE_PROPERTY), "simulated/history/sim0.db");
        await("ours is open").until(() -> Files.exists(file.resolveSibling("sim0.db-wal")));
        assertThat(System.getProperties().keySet())
                .filteredOn(name -> name.toString().contains("sqlite"))
                .isSubsetOf(properties.keySet());

        Bundle theirs =
                context.installBundle(Project.bundle("sqlite-jdbc").toUri().toString());
        try {
            theirs.start();
            assertThat(ask(theirs, ":memory:", "SELECT sqlite_version()")).isEqualTo("3.42.0");
            DeploymentPackage upgraded = gateway.install(scratch("next.dp"));
            long upgradedMillis = System.currentTimeMillis();
            Path log = file.resolveSibling("sim0.db-wal");
            await("ours writes again")
                    .until(() -> log.toFile().length() > 0 && log.toFile().lastModified() > upgradedMillis);
            upgraded.uninstall();

            // Two copies in one process must never have the same file open.
            await("ours is closed").until(() -> !Files.exists(log));
            assertThat(
                            ask(
                                    theirs,
                                    file.toString(),
                                    "SELECT count(DISTINCT run.id) || ' ' || max(max) FROM run, trend WHERE reading = 'running'"))
                    .isEqualTo("2 1.0");
        } finally {
            theirs.uninstall();
        }
    }

    private static String ask(Bundle sqlite, String file, String sql) throws Exception {
        try (Connection connection = (Connection) sqlite.loadClass("org.sqlite.JDBC")
                        .getMethod("createConnection", String.class, Properties.class)
                        .invoke(null, "jdbc:sqlite:" + file, new Properties());
                ResultSet row = connection.createStatement().executeQuery(sql)) {
            return row.getString(1);
        }
    }
}
