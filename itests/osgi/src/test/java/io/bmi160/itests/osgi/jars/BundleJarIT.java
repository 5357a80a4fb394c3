package io.bmi160.itests.osgi.jars;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** What lets each bundle run on a small Java 8 runtime, and be upgraded there. */
@RunWith(Parameterized.class)
public class BundleJarIT {
    private static final int JAVA_8_CLASS_VERSION = 52;
    private static final int CLASS_VERSION_OFFSET = 6;
    /** It has no version, and the live page idles without it. */
    private static final String JDK_SERVER = "com.sun.net.httpserver";

    /** Lines such as "web.jar -> java.base". */
    private static String dependencies;

    private final Path jar;

    public BundleJarIT(Path jar) {
        this.jar = jar;
    }

    @Parameterized.Parameters(name = "{0}")
    public static List<Path> jars() throws Exception {
        return BuiltBundles.jars();
    }

    /** One run for all jars, since most of its time goes into reading the JDK. */
    @BeforeClass
    public static void runJdeps() throws Exception {
        StringWriter summary = new StringWriter();
        PrintWriter out = new PrintWriter(summary, true);
        String[] arguments = Stream.concat(
                        Stream.of("-summary"), jars().stream().map(Path::toString))
                .toArray(String[]::new);
        assertThat(ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments))
                .as("%s", summary)
                .isZero();
        dependencies = summary.toString();
    }

    @Test
    public void isJava8Bytecode() throws Exception {
        try (JarFile file = new JarFile(jar.toFile())) {
            List<JarEntry> classes = file.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .toList();
            assertThat(classes).isNotEmpty();
            for (JarEntry entry : classes) {
                int version = ByteBuffer.wrap(file.getInputStream(entry).readAllBytes())
                        .getShort(CLASS_VERSION_OFFSET);
                assertThat(version).as(entry.getName()).isEqualTo(JAVA_8_CLASS_VERSION);
            }
        }
        assertThat(header("Require-Capability").get("osgi.ee").get("filter:")).contains("(version=1.8)");
    }

    @Test
    public void exportsOnlyItsOwnVersionedPackages() throws Exception {
        String symbolicName = header("Bundle-SymbolicName").keyList().get(0);
        header("Export-Package").forEach((name, attributes) -> {
            assertThat(name).startsWith(symbolicName);
            assertThat(attributes.get("version")).as(name).matches("[1-9]\\d*\\.\\d+\\.\\d+.*");
        });
    }

    @Test
    public void importsOnlyVersionRanges() throws Exception {
        header("Import-Package").forEach((name, attributes) -> {
            if (name.equals(JDK_SERVER)) {
                assertThat(attributes.get("resolution:")).as(name).isEqualTo("optional");
            } else {
                assertThat(attributes.get("version")).as(name).matches("\\[.+,.+\\)");
            }
        });
    }

    @Test
    public void needsOnlyJavaBase() throws Exception {
        String start = jar.getFileName() + " -> ";
        Stream<String> jdkModules = dependencies
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .filter(needed -> needed.matches("(java\\.|jdk\\.|JDK).*"));

        boolean servesPages = header("Import-Package").containsKey(JDK_SERVER);
        // The history says what is missing, and idles.
        List<String> besides = jar.endsWith("history.jar")
                ? List.of("java.logging", "java.sql")
                : servesPages ? List.of("jdk.httpserver") : List.of();
        assertThat(jdkModules.filter(module -> !module.equals("java.base"))).containsExactlyElementsOf(besides);
        assertThat(dependencies).contains(start + "java.base");
    }

    private Parameters header(String name) throws Exception {
        try (JarFile file = new JarFile(jar.toFile())) {
            return new Parameters(file.getManifest().getMainAttributes().getValue(name));
        }
    }
}
