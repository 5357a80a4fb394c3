package io.bmi160.itests.kura.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A folder that dpkg takes for a whole system, on which a stand-in for Kura 6 is installed. It needs no root. */
final class ScratchRoot {
    static final int KURA_UID = 4321;
    static final String PLUGINS = "opt/eclipse/kura/plugins/6s";

    private final Path folder;
    private final Path root;

    /** Kura's stand-in has a JNA among its plug-ins, under the name that we would give ours. */
    ScratchRoot(Path folder) throws Exception {
        this.folder = folder;
        root = folder.resolve("root");
        write(root.resolve("var/lib/dpkg/status"), "");
        write(root.resolve("etc/passwd"), "kurad:x:%d:%<d::/home/kurad:/bin/sh\n".formatted(KURA_UID));

        Path kura = folder.resolve("kura-core");
        write(kura.resolve(PLUGINS + "/com.sun.jna_5.19.1.jar"), "another copy");
        write(kura.resolve("DEBIAN/control"), """
                Package: kura-core
                Version: 6.0.0-1
                Architecture: all
                Maintainer: none
                Description: stands in for Kura
                """);
        dpkg("--install", build(kura));
    }

    static boolean hasDpkg() throws InterruptedException {
        try {
            return new ProcessBuilder("dpkg", "--assert-protected-field")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    Path resolve(String path) {
        return root.resolve(path);
    }

    /** Returns every path but those of dpkg's own records. */
    List<Path> paths() throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(path -> !path.startsWith(root.resolve("var/lib/dpkg")))
                    .sorted()
                    .toList();
        }
    }

    String dpkg(Object... arguments) throws Exception {
        List<Object> command = new ArrayList<>(List.of("dpkg", "--root=" + root, "--log=" + folder.resolve("log")));
        command.addAll(List.of("--force-not-root", "--force-script-chrootless", "--force-unsafe-io"));
        command.addAll(List.of(arguments));
        return run(command.toArray());
    }

    /** Returns a package like this one with another version, which is in its jars' names too. */
    Path withVersion(Path deb, String version) throws Exception {
        Path tree = folder.resolve(version);
        run("dpkg-deb", "--raw-extract", deb, tree);
        Path control = tree.resolve("DEBIAN/control");
        write(control, Files.readString(control).replaceFirst("(?m)^Version: .*", "Version: " + version));
        Files.delete(tree.resolve("DEBIAN/md5sums"));
        try (Stream<Path> jars = Files.list(tree.resolve(PLUGINS))) {
            for (Path jar : jars.toList()) {
                Files.move(
                        jar,
                        jar.resolveSibling(jar.getFileName().toString().replaceFirst("_.*", "_" + version + ".jar")));
            }
        }
        return build(tree);
    }

    /** Runs a command that must succeed, and returns what it prints. */
    static String run(Object... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
        builder.environment().put("LC_ALL", "C");
        builder.environment().remove("HOME");
        // dpkg wants root's programs on the path, whoever runs it.
        builder.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);
        Process process = builder.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", List.of(command), output).isZero();
        return output;
    }

    static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private static Path build(Path tree) throws Exception {
        Path deb = Path.of(tree + ".deb");
        run("dpkg-deb", "--nocheck", "-Znone", "--root-owner-group", "--build", tree, deb);
        return deb;
    }
}
