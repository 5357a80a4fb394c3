package io.bmi160.itests.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ops4j.pax.tinybundles.TinyBundle;
import org.ops4j.pax.tinybundles.TinyBundles;

/** The jars that the tests install. They are local files, so that no test resolves anything. */
final class BundleFiles {
    static final Path DIRECTORY = Path.of(System.getProperty("bundles.dir"));
    static final String LOG_FRAGMENT = "slf4j-simple";

    /** The symbolic name of a user's bundle, and the framework property that holds its URL. */
    static final String APPLICATION = "com.example.application";

    /** The same for a bundle with only an EventAdmin handler. */
    static final String HANDLER = "com.example.handler";

    /** All that a simulated sensor needs besides the API. */
    static final List<String> GATEWAY = List.of(
            "slf4j-api",
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "org.apache.felix.configadmin",
            "org.apache.felix.scr",
            "support",
            "kit",
            "recording",
            "runtime",
            "driver",
            "commissioning",
            "simulator");

    private BundleFiles() {}

    static String url(String artifactId) {
        return DIRECTORY.resolve(artifactId + ".jar").toUri().toString();
    }

    /** Has bnd make a bundle of annotated components, as a user's build would, and returns its URL. */
    static String build(Path directory, String symbolicName, Class<?>... components) throws IOException {
        Path jar = directory.resolve(symbolicName + ".jar");
        TinyBundle bundle = TinyBundles.bundle()
                .setHeader("Bundle-SymbolicName", symbolicName)
                .setHeader("Export-Package", "!*")
                .setHeader("-dsannotations", "*");
        Arrays.stream(components).forEach(bundle::addClass);
        try (InputStream built = bundle.build(TinyBundles.bndBuilder())) {
            Files.copy(built, jar);
        }
        return jar.toUri().toString();
    }
}
