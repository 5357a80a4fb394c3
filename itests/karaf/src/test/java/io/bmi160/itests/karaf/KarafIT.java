package io.bmi160.itests.karaf;

import static io.bmi160.itests.karaf.Operator.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;

import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.inject.Inject;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.junit.Before;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventConstants;
import org.osgi.service.event.EventHandler;

/** One Karaf, from the first install to the removal. The steps build on each other, in the order of their names. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class KarafIT {
    private static final String DRIVER_FILE = "io.bmi160.driver-imu0.cfg";
    private static final String RULES = "org.apache.karaf.command.acl.imu";
    /** The commands whose rules are stated here. One that is added later gets its rules from the same code. */
    private static final List<String> STATED =
            List.of(("attitude calibrate check events help level mqtt nvm offsets probe"
                            + " readings record registers selftest shock status steps vibration watch")
                    .split(" "));

    private static final List<String> FOR_VIEWERS = List.of(
            ("attitude, attitude --interval-s, attitude --seconds, events, events --all, events --seconds, help, mqtt,"
                            + " readings, readings --seconds, registers, shock, shock --all, shock --list, shock --seconds, status,"
                            + " steps, steps --seconds, vibration, vibration --seconds, vibration --spectrum, vibration --status,"
                            + " watch, watch --seconds, watch --wait")
                    .split(", "));
    private static final List<String> STOPPED = new CopyOnWriteArrayList<>();

    @Inject
    private BundleContext context;

    @Inject
    private SessionFactory sessions;

    private Operator operator;

    @Configuration
    public Option[] configuration() throws Exception {
        return OfflineKaraf.configuration();
    }

    @Before
    public void openConsole() {
        operator = new Operator(sessions, "admin", "manager", "viewer");
    }

    @Test
    public void step1TheKarInstallsFromDeployAndStopsNoOtherBundle() throws Exception {
        eventually(() -> assertThat(operator.type("kar:list")).contains("KAR Name"));
        context.addBundleListener((SynchronousBundleListener) event -> {
            if (event.getType() == BundleEvent.STOPPED) {
                STOPPED.add(event.getBundle().getSymbolicName());
            }
        });

        Operator.save(Operator.BASE.resolve("deploy/bmi160.kar"), Files.readAllBytes(kar()));
        Path examples = Path.of(System.getProperty("project.root"), "config", "simulator");
        try (DirectoryStream<Path> files = Files.newDirectoryStream(examples, "*.cfg")) {
            for (Path file : files) {
                Operator.save(Operator.ETC.resolve(file.getFileName()), Files.readAllBytes(file));
            }
        }

        awaitStatus("\"state\":\"RUNNING\"", "\"warnings\":[]", "\"refused\":[]", accelRate(200), "bmm150");
        eventually(() -> assertThat(ourBundles())
                .allMatch(bundle -> bundle.getState() == (isFragment(bundle) ? Bundle.RESOLVED : Bundle.ACTIVE)));
        assertThat(STOPPED).isEmpty();
        eventually(
                () -> assertThat(rulesFile()).content().contains("* = admin", "vibration[/", "check = manager, admin"));
    }

    @Test
    public void step2CommandsAnswerInTheConsole() throws Exception {
        assertThat(operator.type("imu:watch --seconds 0.2 --json | grep accel_mps2"))
                .contains("\"sensor\":\"imu0\"");
        assertThat(operator.type("imu:status --sensor pump || echo failed")).contains("pump", "imu0", "failed");
        assertThat(operator.type("imu:record --help")).contains("record FILE");
        Matcher summary = Pattern.compile("\"summary\":\"([^\"]{20})").matcher(operator.type("imu:help status --json"));
        assertThat(summary.find()).isTrue();
        assertThat(operator.type("*:help | grep imu:status")).contains(summary.group(1));
        eventually(() ->
                assertThat(operator.type("imu:attitude --seconds 0.1 --json")).contains("\"tilt_deg\":"));
        eventually(
                () -> assertThat(operator.type("imu:vibration --status --json")).contains("\"run_hours\":"));
        eventually(() ->
                assertThat(operator.type("imu:shock --list && echo succeeded")).contains("succeeded"));
        Operator.save(Operator.ETC.resolve("io.bmi160.history-imu0.cfg"), "interval.s = 1\n".getBytes(UTF_8));
        eventually(() ->
                assertThat(operator.type("imu:history temperature.c --json")).contains("\"mean\":"));
    }

    @Test
    public void step2OnlyAnAdministratorChangesAnythingOrNamesAPath() throws Exception {
        List<String> forms = commandForms();
        List<String> stated = forms.stream()
                .filter(form -> STATED.contains(form.split(" ", -1)[0]))
                .toList();
        assertThat(stated).containsAll(STATED).contains("nvm --write", "calibrate mag", "vibration --reset");

        assertThat(allowedTo("admin", forms)).isEqualTo(forms);
        eventually(() -> assertThat(allowedTo("viewer", stated)).containsExactlyInAnyOrderElementsOf(FOR_VIEWERS));
        eventually(() -> assertThat(allowedTo("manager", stated))
                .containsAll(FOR_VIEWERS)
                .filteredOn(form -> !FOR_VIEWERS.contains(form))
                .containsExactlyInAnyOrder("check", "selftest", "selftest mag"));
        assertThat(allowedTo("guest", forms)).isEmpty();
    }

    @Test
    public void step2AViewerLooksAndIsRefusedAChange() throws Exception {
        Operator viewer = new Operator(sessions, "viewer");

        assertThat(viewer.type("imu:vibration --sensor=imu0 --status --json")).contains("\"run_hours\":");
        for (String line : List.of(
                "imu:steps --json --reset",
                "vibration --seconds 1 --baseline",
                "nvm",
                "imu:record viewer.csv --seconds 0.1")) {
            assertThat(viewer.mayRun(line)).as(line).isFalse();
        }
        assertThat(Operator.BASE.resolve("viewer.csv")).doesNotExist();
    }

    @Test
    public void step2TheLivePageNeedsNoChangeToKaraf() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Operator.edit("io.bmi160.web-page.cfg", "port = 8160", "port = " + port);

        eventually(() -> {
            try (InputStream metrics =
                    URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
                assertThat(new String(metrics.readAllBytes(), UTF_8)).contains("bmi160_running{sensor=\"imu0\"} 1");
            }
        });
    }

    @Test
    public void step3SystemCallsWorkThroughThePrivateJna() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        assertThat(operator.type("imu:probe /dev/i2c-9999")).contains("/dev/i2c-9999", "ENOENT");
    }

    @Test
    public void step4AnEventReachesEventAdmin() throws Exception {
        List<Event> events = new CopyOnWriteArrayList<>();
        var handler = context.registerService(
                EventHandler.class,
                events::add,
                new Hashtable<>(Map.of(EventConstants.EVENT_TOPIC, "io/bmi160/event/*")));

        eventually(() -> assertThat(events).isNotEmpty());

        assertThat(events.get(0).getProperty("sensor")).isEqualTo("imu0");
        handler.unregister();
    }

    @Test
    public void step4MqttConnectsThroughItsPrivatePaho() throws Exception {
        Path file = Operator.ETC.resolve("io.bmi160.mqtt-broker.cfg");
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            broker.setSoTimeout(60_000);
            Operator.save(file, ("url = mqtt://127.0.0.1:" + broker.getLocalPort()).getBytes(UTF_8));
            try (Socket client = broker.accept()) {
                assertThat(client.getInputStream().read()).as("CONNECT").isEqualTo(0x10);
                client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
                eventually(() -> assertThat(operator.type("imu:mqtt --json")).contains("\"connected\":true"));
            }
        } finally {
            Files.delete(file);
        }
    }

    @Test
    public void step4ConfigSetEditsTheFileThatFileInstallReads() throws Exception {
        Path file = Operator.ETC.resolve("io.bmi160.shock-imu0.cfg");
        String before = Files.readString(file);
        Operator viewer = new Operator(sessions, "viewer");
        assertThat(viewer.type("imu:config shock --json")).contains("\"sensor\":\"imu0\"", "\"after.s\":");
        assertThat(viewer.mayRun("imu:config set shock.after.s=1")).isFalse();
        // Karaf goes by the first word that follows, and so must the shell.
        viewer.mayRun("imu:config --json set shock.after.s=1");
        assertThat(operator.type("imu:config set 'shock.after.s=1' 'driver.accel.range.g=3'"))
                .contains("driver.accel.range.g");
        assertThat(file).hasContent(before);

        // With no url, nothing connects.
        String user = "Jürgen ${karaf.home} \\\\n{x}";
        assertThat(operator.type(
                        "imu:config set --json 'shock.daily.writes.mb=7' 'mqtt.user=" + user + "' && echo accepted"))
                .contains("\"daily.writes.mb\":\"7\"", "accepted");

        Path created = Operator.ETC.resolve("io.bmi160.mqtt-default.cfg");
        try {
            assertThat(operator.type("config:property-get -p io.bmi160.mqtt~default user"))
                    .contains(user);
            eventually(() -> assertThat(file).content().startsWith(before).contains("daily.writes.mb = 7"));
        } finally {
            Files.delete(created);
        }
        eventually(() -> assertThat(operator.type("imu:config --json")).doesNotContain("\"mqtt\""));
    }

    @Test
    public void step4ControlAnswersTheJarsCommandLineOnceItIsConfigured() throws Exception {
        Path state = Operator.BASE.resolve("bmi160-state");
        assertThat(state.toFile().list()).noneMatch(name -> name.endsWith(".port"));
        Operator.save(Operator.ETC.resolve("io.bmi160.control-local.cfg"), "max.clients = 7\n".getBytes(UTF_8));
        eventually(() -> assertThat(state.toFile().list()).anyMatch(name -> name.endsWith(".port")));

        Process jar = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        System.getProperty("project.root") + "/features/felix/target/bmi160.jar",
                        "--state",
                        state.toString(),
                        "config",
                        "control")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(jar.getInputStream().readAllBytes(), UTF_8)).contains("max.clients = 7");
        assertThat(jar.waitFor()).isZero();
    }

    @Test
    public void step5TheRateFollowsTheFileAndTheConsole() throws Exception {
        Operator.edit(DRIVER_FILE, "accel.rate.hz = 200", "accel.rate.hz = 400");
        awaitStatus(accelRate(400));

        operator.type("config:property-set -p io.bmi160.driver~imu0 accel.rate.hz 800");
        awaitStatus(accelRate(800));
        eventually(() -> assertThat(Operator.ETC.resolve(DRIVER_FILE))
                .content()
                .contains("accel.rate.hz = 800", "# 2, 4, 8 or 16"));
        eventually(() -> assertThat(Operator.BASE.resolve("bmi160-state/last-good.driver.imu0.properties"))
                .content()
                .contains("accel.rate.hz=800"));
    }

    @Test
    public void step6ARefusedEditLeavesTheRate() throws Exception {
        Operator.edit(DRIVER_FILE, "accel.rate.hz = 800", "accel.rate.hz = 801");
        awaitRefusedRate();
    }

    @Test
    public void step7RemovalLeavesNoBundleAndNoThread() throws Exception {
        assertThat(ourThreads()).isNotEmpty();

        Files.delete(Operator.BASE.resolve("deploy/bmi160.kar"));

        eventually(() -> assertThat(operator.type("kar:list")).doesNotContain("bmi160"));
        assertThat(ourBundles()).isEmpty();
        eventually(() -> assertThat(ourThreads()).isEmpty());
        assertThat(STOPPED).allMatch(name -> name.matches("io\\.bmi160\\..*|.*\\.(scr|service\\.component)"));
    }

    @Test
    public void step8StateOutlivesTheBundlesAndAnOwnersRulesAreCompleted() throws Exception {
        String ownersLines = "# Ours\nlevel = viewer\nvibration = admin\nwatch = admin\n";
        Operator.save(rulesFile(), ownersLines.getBytes(UTF_8));
        eventually(() -> assertThat(operator.type("config:list '(service.pid=" + RULES + ")'"))
                .contains("level = viewer")
                .doesNotContain("* = admin"));

        operator.type("kar:install " + kar().toUri());

        // The file still holds the refused rate, so this one can only come from the state directory.
        awaitRefusedRate();
        eventually(() -> assertThat(allowedTo(
                        "viewer", List.of("level", "nvm", "status", "steps", "steps --reset", "vibration", "watch")))
                .as("with %s", operator.type("config:list '(service.pid=" + RULES + ")'"))
                .containsExactly("level", "status", "steps"));
        eventually(
                () -> assertThat(rulesFile()).content().startsWith(ownersLines).contains("* = admin", "steps[/"));
    }

    @Test
    public void step9TheAddedRulesSurviveTheOwnersNextEdit() throws Exception {
        Operator.edit(RULES + ".cfg", "level = viewer", "level = manager");

        eventually(() -> assertThat(allowedTo("viewer", List.of("level", "steps", "steps --reset", "watch")))
                .containsExactly("steps"));
    }

    /** Returns each command bare, and with each of its options. */
    private List<String> commandForms() throws Exception {
        List<String> forms = new ArrayList<>();
        Matcher command = Pattern.compile("\"name\":\"([^\"]*)\",\"usage\":\"([^\"]*)\"")
                .matcher(operator.type("imu:help --json"));
        while (command.find()) {
            forms.add(command.group(1));
            Pattern.compile("--[a-z0-9-]+")
                    .matcher(command.group(2))
                    .results()
                    .forEach(option -> forms.add(command.group(1) + " " + option.group()));
        }
        return forms;
    }

    /** Karaf decides before the command reads its words, and with {@code --help} the command does nothing. */
    private List<String> allowedTo(String role, List<String> forms) throws Exception {
        Operator user = new Operator(sessions, role);
        List<String> allowed = new ArrayList<>();
        for (String form : forms) {
            if (user.mayRun("imu:" + form + " --help")) {
                allowed.add(form);
            }
        }
        return allowed;
    }

    private void awaitStatus(String... parts) throws Exception {
        eventually(() -> assertThat(operator.type("imu:status --json")).contains(parts));
    }

    private void awaitRefusedRate() throws Exception {
        eventually(() -> assertThat(operator.type("imu:status --json"))
                .contains("\"state\":\"RUNNING\"", accelRate(800))
                .containsPattern("accel\\.rate\\.hz[^\"]*801"));
    }

    private static Path rulesFile() {
        return Operator.ETC.resolve(RULES + ".cfg");
    }

    private List<Bundle> ourBundles() {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> String.valueOf(bundle.getSymbolicName()).startsWith("io.bmi160."))
                .toList();
    }

    private static boolean isFragment(Bundle bundle) {
        return bundle.getHeaders().get("Fragment-Host") != null;
    }

    private static List<String> ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("bmi160"))
                .toList();
    }

    private static String accelRate(int rateHz) {
        return "\"accel\":{\"nominal_rate_hz\":" + rateHz + ",";
    }

    private static Path kar() {
        return Path.of(System.getProperty("kar.file"));
    }
}
