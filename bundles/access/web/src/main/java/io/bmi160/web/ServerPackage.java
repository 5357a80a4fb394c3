package io.bmi160.web;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether this bundle can see the JDK's HTTP server, which it imports optionally. */
final class ServerPackage {
    private static final String NAME = "com.sun.net.httpserver";

    private ServerPackage() {}

    static Optional<String> whyMissing() {
        if (isVisibleTo(ServerPackage.class.getClassLoader())) {
            return Optional.empty();
        }
        return Optional.of(
                isVisibleTo(ClassLoader.getSystemClassLoader())
                        ? "The live page is off, because the framework hides Java's HTTP server. Add the line"
                                + " org.osgi.framework.system.packages.extra=" + NAME
                                + " to its properties, or add the package to that line if it is there, and restart."
                        : "The live page is off, because this Java runtime has no HTTP server. Use one with the module"
                                + " jdk.httpserver.");
    }

    private static boolean isVisibleTo(@Nullable ClassLoader loader) {
        try {
            Class.forName(NAME + ".HttpServer", false, loader);
            return true;
        } catch (ClassNotFoundException missing) {
            return false;
        }
    }
}
