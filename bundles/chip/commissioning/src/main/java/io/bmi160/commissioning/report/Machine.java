package io.bmi160.commissioning.report;

import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.text.UserText;
import io.bmi160.support.state.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Describes the software and the board. It reads no name, address or serial number of the machine. */
final class Machine {
    private Machine() {}

    static void describeVersions(BundleContext context, StringWriter out) {
        out.append("Java: " + property("java.runtime.version") + ", " + property("java.vm.name") + ", "
                + property("java.vendor") + "\n");
        Stream.of(context.getBundles())
                .filter(
                        bundle -> bundle.getBundleId() == 0
                                || String.valueOf(bundle.getSymbolicName())
                                        .matches(
                                                "io\\.bmi160\\..*|com\\.sun\\.jna|.*\\.(scr|configadmin|cm|fileinstall|kura\\.api|karaf\\.system\\.core)"))
                .map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion()
                        + (bundle.getState() == Bundle.INSTALLED ? ", not resolved" : "") + "\n")
                .sorted()
                .forEach(out::append);
    }

    /** {@code root} is the root of the file system. */
    static void describeBoard(Path root, StringWriter out) {
        String model = Stream.of(
                        "proc/device-tree/model",
                        "sys/class/dmi/id/sys_vendor",
                        "sys/class/dmi/id/product_name",
                        "sys/class/dmi/id/board_name")
                .map(file -> find(root.resolve(file), "(.+)"))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        out.append("Board: " + (model.isEmpty() ? "unknown" : model) + "\n");
        out.append("System: " + find(root.resolve("etc/os-release"), "^PRETTY_NAME=\"?([^\"\\n]+)") + "\n");
        out.append("Kernel: " + property("os.name") + " " + property("os.version") + ", " + property("os.arch") + "\n");
        out.append("Processors: " + Runtime.getRuntime().availableProcessors() + "\n");
        out.append("Load: " + find(root.resolve("proc/loadavg"), "^(\\S+ \\S+ \\S+)") + "\n");
        out.append("Memory: " + find(root.resolve("proc/meminfo"), "^MemTotal:(.+)") + "\n");
        out.append("Largest heap: " + Runtime.getRuntime().maxMemory() / 1024 + " kB\n");
    }

    /** It opens no device. */
    static void describeAdapters(List<BusFinder> finders, StringWriter out) {
        if (finders.isEmpty()) {
            out.append("No bundle for a real bus is running.\n");
        }
        for (BusFinder finder : finders) {
            List<String> devices = finder.devices();
            if (devices.isEmpty()) {
                out.append(finder.part() + ": no device. " + finder.howToEnable() + "\n");
            }
            for (String device : devices) {
                out.append(finder.part() + ": " + device + ", "
                        + finder.describe(device).orElse("no description") + "; " + rights(Paths.get(device)) + "\n");
            }
            finder.knownChips().forEach(chip -> out.append(finder.part() + ": " + chip + "\n"));
        }
    }

    private static String rights(Path device) {
        try {
            PosixFileAttributes node = Files.readAttributes(device, PosixFileAttributes.class);
            return PosixFilePermissions.toString(node.permissions()) + " " + node.owner() + ":" + node.group()
                    + (Files.isWritable(device) ? "" : ", which the gateway's user may not write");
        } catch (IOException failure) {
            return "its rights are unknown: " + Disk.cause(failure);
        }
    }

    /** Returns nothing if this kind of system has no such file. */
    private static String find(Path file, String pattern) {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher found = Pattern.compile(pattern, Pattern.MULTILINE)
                    .matcher(new String(UserText.readUpTo(in, 8192), StandardCharsets.UTF_8));
            return found.find() ? found.group(1).trim() : "";
        } catch (IOException absent) {
            return "";
        }
    }

    private static String property(String name) {
        return System.getProperty(name, "");
    }
}
