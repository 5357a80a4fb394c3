package io.bmi160.felix;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.launch.ConfigurationQueue;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.SynchronousConfigurationListener;

/** {@code config} and {@code config set} in a running gateway, for a local user and through a remote door. */
class ConfigSetIT {
    private static final String DRIVER =
            "# The pump\r\nsensor = pump\r\naccel.rate.hz = 100 # enough\r\n\r\n# The end\r\n";
    private static final String TOKEN = "a-token-of-sixteen";

    @TempDir
    Path folder;

    private Path config;
    private Path state;
    private InProcessGateway gateway;
    private final List<String> updatedPids = new CopyOnWriteArrayList<>();

    @BeforeEach
    void writeFiles() throws IOException {
        config = Files.createDirectory(folder.resolve("config"));
        state = Files.createDirectory(folder.resolve("state"));
        Files.writeString(file("driver-pump"), DRIVER);
        Files.writeString(file("simulator-pump"), "sensor = pump\nbus = i2c\nbus.speed.hz = 100000\n");
        Files.writeString(file("events-pump"), "sensor = pump\n");
        Files.writeString(file("web-page"), "port = 0\ntoken = " + TOKEN + "\n");
    }

    @AfterEach
    void stop() throws IOException {
        if (gateway != null) {
            gateway.close();
        }
    }

    @Test
    void anAcceptedChangeIsInForceAndInItsFileAndARefusedOneReachesNothing() throws Exception {
        start();
        Map<String, String> before = files();
        Map<String, String> refusedKeys = Map.of(
                "driver.accel.range.g=3", "driver.accel.range.g",
                "shock.threshold.g=3 driver.latency.ms=50 driver.accel.range.g=3", "driver.accel.range.g is",
                "driver.latency.ms=50 shock.threshold.g=x", "shock.threshold.g is",
                "driver.acel.rate.hz=200", "accel.rate.hz",
                "driver.accel.power=low", "driver.accel.power",
                "driver.service.pid=x", "driver.service.pid",
                "driver.latency.ms=50 events.high.g.enabled=true events.high.g.threshold.g=12",
                        "events.high.g.threshold.g",
                "web.token=", "web.token",
                "nopart.key=1", "nopart.key",
                "shock.threshold.g=3 --sensor pmup", "pump");
        for (Map.Entry<String, String> refused : refusedKeys.entrySet()) {
            assertThat(set(refused.getKey()).expect(2)).contains(refused.getValue());
        }
        assertThat(gateway.run("config", "set", "driver.mount=x,y,z #1").expect(2))
                .contains("driver.mount");
        for (String assignment : List.of(
                "web.port=1",
                "WEB.Token=" + TOKEN + "2",
                "io.bmi160.mqtt.interval.s=5",
                "simulator.replay=/etc/passwd",
                "i2c.device=/dev/null",
                "i2c.address=0x69",
                "gpio.int1.line=17",
                "input.file=a.csv")) {
            CommandResult reply = gateway.runRemotely("config set driver.latency.ms=50 " + assignment);
            assertThat(reply.exitStatus()).as(assignment).isEqualTo(2);
            assertThat(reply.error().orElseThrow())
                    .containsIgnoringCase(assignment.replaceAll("io.bmi160.|=.*", ""))
                    .contains("on the gateway itself")
                    .doesNotContain(TOKEN);
        }
        assertThat(files()).isEqualTo(before);
        assertThat(updatedPids).isEmpty();

        String token = "\\u0041#${user.home}\"=:\\\\";
        String reply = set("--json driver.accel.rate.hz=50 driver.latency.ms=10 shock.threshold.g=3 web.token=" + token)
                .expect(0);

        assertThat(reply)
                .contains("\"keys\":{\"accel.rate.hz\":\"50\",\"latency.ms\":\"10\"}")
                .contains("\"previous\":{\"accel.rate.hz\":\"100\",\"latency.ms\":\"20\"}")
                .doesNotContain("user.home");
        assertThat(sensor().settings()).containsEntry("accel.rate.hz", "50");
        assertThat(Files.readString(file("driver-pump")))
                .isEqualTo(DRIVER.replace("100", "50") + "latency.ms = 10\r\n");
        assertThat(file("shock-pump")).hasContent("sensor = pump\nthreshold.g = 3\n");
        assertThat(gateway.admin()
                        .listConfigurations("(service.pid=io.bmi160.web~page)")[0]
                        .getProperties()
                        .get("token"))
                .isEqualTo(token);
        assertThat(files()).hasSize(before.size() + 1);
        assertThat(gateway.runRemotely("config").json())
                .contains(
                        "\"part\":\"shock\",\"sensor\":\"pump\"",
                        "\"part\":\"web\",\"sensor\":null",
                        "\"token\":\"(hidden)\"")
                .doesNotContain("user.home");
    }

    @Test
    @Tag("thorough")
    void whatOnlyTheRunningPartsCanJudgeIsTakenBackWhole() throws Exception {
        start();
        Map<String, String> before = files();

        // A bus of 100 kHz carries 11 kB/s, and 1600 Hz of both sensors is 20.8 kB/s.
        assertThat(set("shock.threshold.g=3 driver.accel.rate.hz=1600 driver.gyro.rate.hz=1600")
                        .expect(2))
                .contains("accel.rate.hz", "undone");

        assertThat(files()).isEqualTo(before);
        assertThat(sensor().configurationError()).isEmpty();
        gateway.run("config", "shock").expect(1);

        // The threshold is beyond the old range, and within the new one.
        set("events.high.g.enabled=true events.high.g.threshold.g=12 driver.accel.range.g=16")
                .expect(0);
        assertThat(set("driver.accel.range.g=8").expect(0)).contains("events", "next start", "high.g.threshold.g");
    }

    @Test
    @Tag("thorough")
    void callersAtOnceLoseNoneOfEachOthersKeys() throws Exception {
        Files.writeString(file("driver-fan"), "sensor = fan\n");
        Files.writeString(file("simulator-fan"), "sensor = fan\n");
        start("driver.accel.range.g=4");
        assertThat(set("driver.latency.ms=10").expect(2)).contains("--sensor", "fan, pump");
        assertThat(set("driver.accel.range.g=2 --sensor fan").expect(2)).contains("accel.range.g", "--set");
        assertThat(set("driver.sensor=pump --sensor fan").expect(2)).contains("driver.sensor");

        List<FutureTask<String>> callers = Stream.of("latency.ms=10", "gyro.range.dps=500", "mount=y,-x,z")
                .map(key ->
                        new FutureTask<>(() -> set("--sensor fan driver." + key).expect(0)))
                .toList();
        callers.forEach(caller -> new Thread(caller).start());
        for (FutureTask<String> caller : callers) {
            caller.get();
        }

        assertThat(Files.readAllLines(file("driver-fan")))
                .containsExactlyInAnyOrder("sensor = fan", "latency.ms = 10", "gyro.range.dps = 500", "mount = y,-x,z");
        assertThat(Files.readString(file("driver-pump"))).isEqualTo(DRIVER);
    }

    @Test
    @Tag("thorough")
    void aRemoteChangeStaysOnlyIfTheSensorStreamsEvenAcrossACrash() throws Exception {
        start();
        assertThat(gateway.runRemotely("config set driver.latency.ms=10").exitStatus())
                .isZero();
        Map<String, String> before = files();
        assertThat(before.get(file("driver-pump").toString())).contains("latency.ms = 10");
        Path note = state.resolve("config-undo.properties");
        Map<String, String> atCrash = new TreeMap<>();
        SynchronousConfigurationListener crash = event -> {
            if (atCrash.isEmpty() && event.getPid().equals("io.bmi160.driver~pump")) {
                atCrash.putAll(files());
                atCrash.put(note.toString(), read(note));
            }
        };
        gateway.felix.context().registerService(SynchronousConfigurationListener.class, crash, null);

        CommandResult reply =
                gateway.runRemotely("config set shock.threshold.g=3 driver.accel.rate.hz=0 driver.gyro.rate.hz=0");

        assertThat(reply.exitStatus()).isEqualTo(1);
        assertThat(reply.error().orElseThrow()).contains("pump", "undone");
        assertThat(reply.json()).contains("\"undone\":true");
        assertThat(files()).isEqualTo(before);
        assertThat(sensor().settings()).containsEntry("accel.rate.hz", "100");
        assertThat(note).doesNotExist();

        gateway.close();
        for (Map.Entry<String, String> file : atCrash.entrySet()) {
            Files.writeString(Path.of(file.getKey()), file.getValue());
        }
        assertThat(file("driver-pump")).content().contains("accel.rate.hz = 0");
        start();

        assertThat(files()).isEqualTo(before);
        assertThat(sensor().settings()).containsEntry("accel.rate.hz", "100").containsEntry("latency.ms", "10");
        assertThat(note).doesNotExist();
    }

    @Test
    @Tag("thorough")
    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes a Dictionary.
    void theManualsRecipeChangesTheFilesDriverUntilThatFileIsEdited() throws Exception {
        Files.writeString(file("simulator-pump"), "sensor = pump\n");
        InProcessGateway.Activator recipe = compileRecipe();
        gateway = new InProcessGateway(config, state, recipe);
        awaitOnlySensorAt("1600");

        Files.writeString(file("driver-pump"), DRIVER.replace("100", "200"));
        awaitOnlySensorAt("200");

        recipe.start(gateway.admin());
        awaitOnlySensorAt("1600");
        assertThat(file("driver-pump")).content().doesNotContain("1600");

        set("driver.accel.rate.hz=200").expect(0);
        awaitOnlySensorAt("200");

        storedDriver().update(new Hashtable<>(Map.of("sensor", "pump", "accel.rate.hz", 400)));
        awaitOnlySensorAt("400");
        set("driver.accel.rate.hz=50").expect(0);
        awaitOnlySensorAt("50");
    }

    @Test
    @Tag("thorough")
    void theRecipeLeavesTheFilesLastGoodConfiguration() throws Exception {
        Files.writeString(file("simulator-pump"), "sensor = pump\n");
        start();
        compileRecipe().start(gateway.admin());
        eventually(() -> assertThat(contents(state).values()).anyMatch(text -> text.contains("accel.rate.hz=1600")));
        gateway.close();
        Files.writeString(file("driver-pump"), DRIVER.replace("100", "101"));

        start();

        awaitOnlySensorAt("100");
    }

    @Test
    @Tag("thorough")
    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes a Dictionary.
    void withoutFilesConfigAdminHoldsTheChangeAndACrashTakesItBack() throws Exception {
        start();
        gateway.forgetFolder();
        Configuration driver = gateway.admin().getFactoryConfiguration("io.bmi160.driver", "pump", "?");
        driver.update(new Hashtable<>(Map.of("sensor", "pump", "latency.ms", "30")));
        gateway.felix.service(ConfigurationQueue.class).awaitDelivery();
        Path note = state.resolve("config-undo.properties");
        CompletableFuture<String> noteAtCrash = new CompletableFuture<>();
        SynchronousConfigurationListener crash = event -> {
            if (event.getPid().equals(driver.getPid()) && !noteAtCrash.isDone()) {
                noteAtCrash.complete(read(note));
            }
        };
        gateway.felix.context().registerService(SynchronousConfigurationListener.class, crash, null);

        set("driver.latency.ms=10 driver.accel.range.g=16 shock.threshold.g=3").expect(0);

        assertThat(storedDriver().getProperties().get("accel.range.g")).isEqualTo(16);
        assertThat(gateway.run("config", "shock").expect(0)).contains("io.bmi160.shock~pump", "threshold.g = 3");

        Bundle shell =
                gateway.felix.context().getServiceReference(CommandRunner.class).getBundle();
        shell.stop();
        Files.writeString(note, noteAtCrash.get());
        shell.start();

        assertThat(storedDriver().getProperties().get("latency.ms")).isEqualTo("30");
        assertThat(storedDriver().getProperties().get("accel.range.g")).isNull();
        assertThat(gateway.admin().listConfigurations("(service.factoryPid=io.bmi160.shock)"))
                .isNull();
    }

    private InProcessGateway.Activator compileRecipe() throws Exception {
        Matcher recipe = Pattern.compile("public class Tuning[^`]*")
                .matcher(Files.readString(Run.ROOT.resolve("docs/reference/api.md")));
        assertThat(recipe.find()).isTrue();
        Path source = Files.writeString(
                folder.resolve("Tuning.java"),
                "import java.io.*; import java.util.*; import org.osgi.service.cm.*;" + recipe.group());
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Method speedUp = loader.loadClass("Tuning").getDeclaredMethod("speedUp", ConfigurationAdmin.class);
            speedUp.setAccessible(true);
            return admin -> speedUp.invoke(null, admin);
        }
    }

    private Configuration storedDriver() throws Exception {
        return gateway.admin().listConfigurations("(service.pid=io.bmi160.driver~pump)")[0];
    }

    private void awaitOnlySensorAt(String rateHz) throws Exception {
        eventually(() -> {
            assertThat(sensor().settings()).containsEntry("accel.rate.hz", rateHz);
            assertThat(sensor().state()).isEqualTo(SensorState.RUNNING);
        });
        assertThat(gateway.admin().listConfigurations("(service.factoryPid=io.bmi160.driver)"))
                .hasSize(1);
    }

    private void start(String... overridden) throws Exception {
        gateway = new InProcessGateway(config, state, admin -> {}, overridden);
        eventually(() ->
                assertThat(gateway.sensors()).allMatch(sensor -> sensor.status().samples() > 0));
        SynchronousConfigurationListener listener = event -> {
            if (!event.getPid().contains("marker")) {
                updatedPids.add(event.getPid());
            }
        };
        gateway.felix.context().registerService(SynchronousConfigurationListener.class, listener, null);
    }

    private InProcessGateway.Reply set(String words) throws IOException {
        return gateway.run(("config set " + words).split(" "));
    }

    private SensorStatus sensor() throws InvalidSyntaxException {
        assertThat(gateway.sensors()).hasSize(1);
        return gateway.sensors().get(0).status();
    }

    private Path file(String name) {
        return config.resolve("io.bmi160." + name + ".cfg");
    }

    private Map<String, String> files() {
        return contents(config);
    }

    private static Map<String, String> contents(Path directory) {
        Map<String, String> contents = new TreeMap<>();
        for (File file :
                directory.toFile().listFiles(file -> file.getName().matches(".*\\.cfg|\\..*|last-good.*ties"))) {
            contents.put(file.toString(), read(file.toPath()));
        }
        return contents;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
