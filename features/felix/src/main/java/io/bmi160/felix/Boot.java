package io.bmi160.felix;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

/**
 * The jar's entry point. It runs {@link Main} where {@code sun.misc.Unsafe} cannot be found. Felix uses that class if it
 * is there, which makes Java 24 and later warn unless they are given a flag that older versions refuse. Without it Felix
 * falls back on plain reflection, for which the manifest opens the packages.
 */
public final class Boot {
    private Boot() {}

    /** Runs, and ends the process. {@code --help} describes the arguments. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        // These versions do not warn, and a class-data archive holds more of the class path's own classes.
        if (System.getProperty("java.specification.version", "").matches("1[7-9]|2[0-3]")) {
            Main.main(arguments);
            return;
        }
        URL[] jar = {Boot.class.getProtectionDomain().getCodeSource().getLocation()};
        ClassLoader loader =
                new URLClassLoader(jar, ClassLoader.getSystemClassLoader().getParent()) {
                    @Override
                    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                        if (name.equals("sun.misc.Unsafe")) {
                            throw new ClassNotFoundException(name);
                        }
                        return super.loadClass(name, resolve);
                    }
                };
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass("io.bmi160.felix.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }
}
