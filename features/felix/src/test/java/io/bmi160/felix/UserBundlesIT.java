package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar with a folder of bundles, whose code is in {@link com.example.Activators}. */
class UserBundlesIT {
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="limit"
                configuration-pid="io.bmi160.limit" configuration-policy="require">
              <implementation class="com.example.Activators$Limit"/>
              <service><provide interface="io.bmi160.api.command.Command"/></service>
            </scr:component>
            """;

    @TempDir
    Path folder;

    private Gateway gateway;

    @BeforeEach
    void configure() throws IOException {
        Files.createDirectory(folder.resolve("bundles"));
        gateway = new Gateway(folder);
        gateway.configure("driver-imu0", "accel.rate.hz = 100");
        gateway.configure("simulator-imu0", "scene = still");
    }

    @Test
    void eachBadFileIsNamedWithItsCauseAndTheRestRuns() throws Exception {
        bundle("old", activator("Logs"), "Bundle-SymbolicName: logs", "Bundle-Version: 1.9");
        bundle("new", activator("Logs"), "Bundle-SymbolicName: logs", "Bundle-Version: 1.10");
        bundle("a-needs-z", "Import-Package: com.example.z");
        bundle("z", "Export-Package: com.example.z");
        bundle("throws", activator("Throws"));
        bundle("missing", "Import-Package: org.absent,org.optional;resolution:=optional,org.slf4j;version=2");
        bundle("needs-missing", "Require-Bundle: missing");
        bundle("future", "Require-Capability: osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"");
        bundle("manifest", "Import-Package: org.slf4j,org.slf4j");
        bundle("ours", "Bundle-SymbolicName: io.bmi160.driver");
        bundle("shared", "Bundle-SymbolicName: io.bmi160.api");
        Path plain = folder.resolve("bundles/plain.jar");
        new JarOutputStream(Files.newOutputStream(plain), new Manifest()).close();
        Path cut = bundle("cut");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 1000));
        Path flipped = bundle("flipped");
        Files.writeString(
                flipped, Files.readString(flipped, ISO_8859_1).replace("no database", "no dataBase"), ISO_8859_1);

        Run run = gateway.run(0, "--bundles bundles --fast status --json");

        assertThat(run.err())
                .contains("slf4j of 1.10.0", "plain {}", "braces 1 2 3", "with its trace", "printf 07")
                .doesNotContain("slf4j of 1.9", "hidden", "a-needs-z", "org.optional");
        for (String pattern : new String[] {
            "old.jar .*twice.*new.jar.*Remove",
            "throws.jar .*IllegalStateException: no database",
            "missing.jar .*org.absent.*Add.*org.slf4j.*1.7.36",
            "needs-missing.jar .*org.absent",
            "future.jar .*99.*Compile",
            "manifest.jar .*org.slf4j.*manifest",
            "ours.jar .*io.bmi160.driver.*Remove",
            "shared.jar .*io.bmi160.api.*Remove",
            "plain.jar .*Bundle-SymbolicName.*bnd",
            "cut.jar .*damaged.*Copy",
            "flipped.jar .*checksum.*Copy"
        }) {
            assertThat(run.err()).containsPattern("ERROR .*/" + pattern);
            assertThat(run.out()).containsPattern(pattern);
        }
        assertThat(run.out()).contains("RUNNING");
    }

    @Test
    void inVirtualTimeASlowHandlerGetsAllThatItAskedFor() throws Exception {
        bundle("handlers", activator("SlowHandlers"));
        gateway.configure("vibration-imu0", "window.s = 1");
        gateway.configure("driver-imu0", "accel.rate.hz = 400", "gyro.rate.hz = 0");

        Run run = gateway.run(0, "--bundles bundles --fast vibration --seconds 300 --json");

        long windows =
                run.out().lines().filter(line -> line.contains("velocity")).count();
        assertThat(windows).isGreaterThan(256);
        assertThat(run.err().lines().filter(line -> line.contains("got io/bmi160/result/")))
                .hasSizeGreaterThanOrEqualTo((int) windows);
        assertThat(run.err()).contains("last io/bmi160/state/STOPPED").doesNotContain("wrong", "lost");
    }

    @Test
    @Tag("thorough")
    void aPlainComponentGetsItsFileAndItsCommand() throws Exception {
        bundle("limit", "Service-Component: limit.xml");
        gateway.configure("limit-imu0", "limit = 5");
        assertThat(gateway.run(0, "--bundles bundles limit --json").out()).contains("\"limit\":5");
        assertThat(gateway.run(2, "--bundles bundles --set limit.limit=-1 limit")
                        .err())
                .containsPattern("error: .*limit = -1 is below 0");

        try (Run run = gateway.start("--bundles bundles")) {
            run.awaitOutput("limit is 5");
            gateway.configure("limit-imu0", "limit = 6", "\0");
            run.await(() -> run.err().contains("Read " + gateway.file("limit-imu0")));
            gateway.configure("limit-imu0", "limit = -2");
            run.awaitOutput("limit = -2 is below 0");
            assertThat(run.err()).containsPattern("ERROR .*limit.jar: .*Correct");
            gateway.configure("limit-imu0", "limit = 7");
            run.awaitOutput("limit is 7");
            run.awaitLine(".* accel .*");

            assertThat(gateway.run(2, "config set limit.limit=-3").err()).contains("limit = -3 is below 0");
            assertThat(gateway.run(0, "limit --json").out()).contains("\"limit\":7");
            gateway.run(0, "config set limit.limit=8 limit.token=abc");
            assertThat(gateway.run(0, "config limit").out())
                    .contains("limit = 8", "token")
                    .doesNotContain("abc");
            assertThat(run.err()).doesNotContain("limit is 6", "WARN");
        }
    }

    @Test
    @Tag("thorough")
    void anActivatorThatHangsDoesNotKeepTheSensorDown() throws Exception {
        bundle("hangs", activator("Hangs"));
        try (Run run = gateway.start("--bundles bundles")) {
            run.awaitLine(".* accel .*");
            assertThat(run.err()).containsPattern("hangs.jar .*thread");
        }
    }

    private static String activator(String name) {
        return "Bundle-Activator: com.example.Activators$" + name;
    }

    /** Its entries are not compressed, so that a test can change a byte of a class. */
    private Path bundle(String name, String... headers) throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.putValue("Bundle-ManifestVersion", "2");
        main.putValue("Bundle-SymbolicName", name);
        main.putValue("DynamicImport-Package", "org.*,io.bmi160.api.*");
        for (String header : headers) {
            main.putValue(header.split(": ")[0], header.split(": ")[1]);
        }
        Path jar = folder.resolve("bundles/" + name + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                Stream<Path> classes = Files.list(Path.of("target/test-classes/com/example"))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Path file : classes.toList()) {
                out.putNextEntry(new ZipEntry("com/example/" + file.getFileName()));
                Files.copy(file, out);
            }
            out.putNextEntry(new ZipEntry("limit.xml"));
            out.write(COMPONENT.getBytes(UTF_8));
        }
        return jar;
    }
}
