package io.bmi160.packaging;

import static java.util.stream.Collectors.toCollection;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Writes Karaf's features for the bundles in a Maven repository. What a feature needs follows from the manifests. */
public final class KarafFeatures {
    private static final String PREFIX = "io.bmi160.";
    private static final String DRIVER = "driver";
    /** With all that they import, these make up the driver's feature, which every other one brings. */
    private static final Set<String> DRIVER_ROOTS = Set.of(DRIVER, "runtime", "commissioning");

    /** The shell adds the other rules. With "append", Karaf and FileInstall would write the file at once, and lose lines. */
    private static final String COMMAND_ACL = """
            <config name="org.apache.karaf.command.acl.imu">
            # Who may run the imu: commands. What no other line allows is for administrators.
            # A command that no line names gets its default roles here, so edit a line rather than delete it.
            * = admin
                </config>""";

    private record Bundle(String location, BundleJar jar) {
        boolean isOurs() {
            return jar.symbolicName().startsWith(PREFIX);
        }

        boolean imports(Bundle other) {
            return !Collections.disjoint(jar.namesIn("Import-Package"), other.jar.namesIn("Export-Package"));
        }

        /** A fragment goes by the name of its host. */
        String name() {
            List<String> hosts = jar.namesIn("Fragment-Host");
            return (hosts.isEmpty() ? jar.symbolicName() : hosts.get(0)).substring(PREFIX.length());
        }
    }

    private final List<Bundle> ours;
    private final List<Bundle> thirdParty;
    private final List<Bundle> inDriver;
    private final String version;

    private KarafFeatures(List<Bundle> bundles, String version) {
        this.version = version;
        ours = bundles.stream().filter(Bundle::isOurs).toList();
        thirdParty = bundles.stream().filter(bundle -> !bundle.isOurs()).toList();
        inDriver = ours.stream()
                .filter(bundle -> DRIVER_ROOTS.contains(bundle.name()))
                .collect(toCollection(ArrayList::new));
        for (int i = 0; i < inDriver.size(); i++) {
            ours.stream()
                    .filter(inDriver.get(i)::imports)
                    .filter(bundle -> !inDriver.contains(bundle))
                    .forEach(inDriver::add);
        }
    }

    /** Takes the repository, the project's version, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        Path repository = Path.of(arguments[0]);
        List<Bundle> bundles = new ArrayList<>();
        try (Stream<Path> files = Files.walk(repository)) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                bundles.add(new Bundle(location(repository.relativize(jar)), BundleJar.read(jar)));
            }
        }
        Files.writeString(Path.of(arguments[2]), new KarafFeatures(bundles, arguments[1]).xml());
    }

    /** Turns GROUP/ARTIFACT/VERSION/ARTIFACT-VERSION[-CLASSIFIER].jar into an mvn: URL. */
    private static String location(Path jar) {
        int depth = jar.getNameCount();
        String group = jar.subpath(0, depth - 3).toString().replace(File.separatorChar, '.');
        String artifact = jar.getName(depth - 3).toString();
        String version = jar.getName(depth - 2).toString();
        String ending = jar.getName(depth - 1).toString().substring((artifact + "-" + version).length());
        return String.join("/", "mvn:" + group, artifact, version)
                + ending.replace(".jar", "").replaceFirst("^-", "/jar/");
    }

    private String xml() {
        Set<String> names = ours.stream().map(this::featureOf).collect(toCollection(TreeSet::new));
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <features name="bmi160-%s" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
                """.formatted(version));
        xml.append(element(
                "bmi160",
                "",
                "Every part of BMI160 for OSGi",
                names.stream().map(this::reference).toList()));
        names.forEach(name -> xml.append(feature(name)));
        return xml.append("</features>\n").toString();
    }

    private String feature(String name) {
        List<Bundle> members =
                ours.stream().filter(bundle -> featureOf(bundle).equals(name)).toList();
        List<String> content = new ArrayList<>();
        if (name.equals("shell")) {
            content.add(COMMAND_ACL);
        }
        ours.stream()
                .filter(other -> inDriver.contains(other) || members.stream().anyMatch(member -> member.imports(other)))
                .map(this::featureOf)
                .filter(needed -> !needed.equals(name))
                .distinct()
                .forEach(needed -> content.add(reference(needed)));
        if (name.equals("control")) {
            // No import shows it, but the shell runs every command that comes in.
            content.add(reference("shell"));
        }
        if (name.equals(DRIVER)) {
            // Karaf installs a dependency only where a bundle needs it, and no other copy is there.
            thirdParty.forEach(bundle ->
                    content.add("<bundle dependency=\"true\" start-level=\"30\">" + bundle.location + "</bundle>"));
        }
        members.forEach(bundle -> content.add("<bundle>" + bundle.location + "</bundle>"));

        BundleJar main = members.stream()
                .map(Bundle::jar)
                .filter(jar -> jar.symbolicName().equals(PREFIX + name))
                .findFirst()
                .orElseThrow();
        boolean isLibrary = main.header("Service-Component").isEmpty();
        // The .kar installs only "bmi160". Without "manual", Karaf would resolve the container anew for each feature.
        String attributes = " install=\"manual\"" + (isLibrary ? " hidden=\"true\"" : "");
        return element("bmi160-" + name, attributes, main.header("Bundle-Description"), content);
    }

    private String featureOf(Bundle bundle) {
        return inDriver.contains(bundle) ? DRIVER : bundle.name();
    }

    private String reference(String name) {
        return "<feature version=\"%s\">bmi160-%s</feature>".formatted(version, name);
    }

    private String element(String name, String attributes, String description, List<String> content) {
        String escaped = description.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
        return """
                  <feature name="%s" version="%s"%s description="%s">
                    %s
                  </feature>
                """.formatted(name, version, attributes, escaped, String.join("\n    ", content));
    }
}
