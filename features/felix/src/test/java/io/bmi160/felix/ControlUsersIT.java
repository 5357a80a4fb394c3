package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.control.wire.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which users reach a service's gateway, through the installed command. The numbers need no accounts. */
@Tag("thorough")
class ControlUsersIT {
    private static final int SERVICE = 61_601;
    private static final int OTHER = 61_602;

    @TempDir
    Path folder;

    @Test
    void onlyWhoMayWriteToTheStateDirectoryGetsInAndFilesAreTheCallers() throws Exception {
        assumeTrue(
                System.getProperty("user.name").equals("root") && Files.exists(Path.of("/usr/bin/setpriv")),
                "Only root can run processes as other users, with setpriv");
        chmod(folder, "rwxr-xr-x");
        chmod(Files.copy(Run.JAR, folder.resolve("bmi160.jar")), "rw-r--r--");
        chmod(Files.createDirectory(folder.resolve("tmp")), "rwxrwxrwx");
        Path config = chmod(Files.createDirectory(folder.resolve("config")), "rwxr-xr-x");
        for (String part : List.of("driver", "simulator")) {
            chmod(Files.writeString(config.resolve("io.bmi160." + part + "-pump.cfg"), "sensor = pump\n"), "rw-r--r--");
        }
        Path state = chmod(Files.createDirectory(folder.resolve("state")), "rwxrwxr-x");
        Files.setAttribute(state, "unix:uid", SERVICE);
        Files.setAttribute(state, "unix:gid", SERVICE);

        try (Program gateway = start(SERVICE, SERVICE, "")) {
            gateway.await(() -> !Endpoint.ports(state).isEmpty());

            assertThat(run(0, 0, 0, "record roots.csv --seconds 0.1").err()).contains(state.toString());
            assertThat(Files.getAttribute(folder.resolve("roots.csv"), "unix:uid"))
                    .isEqualTo(0);
            assertThat(run(0, OTHER, SERVICE, "status").out()).contains("pump");
            assertThat(run(1, OTHER, SERVICE, "record config/no.csv").err()).contains("Permission denied");
            assertRefused(OTHER, state, "usermod");

            chmod(state, "rwxr-xr-x");
            assertRefused(SERVICE, state, "sudo");
            chmod(state, "rwx------");
            assertRefused(OTHER, state, "sudo");
            assertThat(run(0, OTHER, OTHER, "help").out()).contains("record FILE");
        }
    }

    private void assertRefused(int group, Path state, String cure) throws Exception {
        Program refused = run(1, OTHER, group, "status");
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(state.toString(), cure);
    }

    private Program run(int exitStatus, int user, int group, String arguments) throws Exception {
        try (Program program = start(user, group, arguments)) {
            program.assertExit(exitStatus);
            return program;
        }
    }

    private Program start(int user, int group, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "setpriv",
                "--reuid=" + user,
                "--regid=" + group,
                "--clear-groups",
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                "-Dio.bmi160.service.state.dir=" + folder.resolve("state"),
                "-Dio.bmi160.service.config.dir=" + folder.resolve("config"),
                "-jar",
                "bmi160.jar"));
        command.addAll(arguments.isEmpty() ? List.of() : List.of(arguments.split(" ")));
        return new Program(folder, command.toArray(String[]::new));
    }

    private static Path chmod(Path path, String rights) throws IOException {
        return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(rights));
    }
}
