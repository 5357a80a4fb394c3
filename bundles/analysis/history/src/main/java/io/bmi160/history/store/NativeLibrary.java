package io.bmi160.history.store;

import io.bmi160.support.state.Disk;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver's own loader is steered by properties that the whole JVM shares with Kura's SQLite,
 * leaves a megabyte behind at each kill, and reports every failure as a missing library.
 */
final class NativeLibrary {
    /** The system property that names a library to use in place of the bundle's. */
    static final String PROPERTY = "io.bmi160.sqlite.library";

    private static final String PREFIX = "bmi160-sqlite-";
    private static final String FILE = "libsqlitejdbc.so";
    private static final long LEFTOVER_MILLIS = TimeUnit.MINUTES.toMillis(1);

    private static boolean isLoaded;

    /** A failure that another try cannot cure, and that would cost the flash a megabyte each time. */
    private static @Nullable String lastingProblem;

    private NativeLibrary() {}

    /** {@code spareFolder} serves where Java's temporary folder is not writable, or is mounted {@code noexec}. */
    static synchronized void load(Path spareFolder) throws IOException {
        if (!isLoaded && lastingProblem == null) {
            try {
                Class.forName("java.sql.Connection");
                loadFromEither(Paths.get(System.getProperty("java.io.tmpdir")), spareFolder);
                // The driver has no other way of being told.
                Field extracted = SQLiteJDBCLoader.class.getDeclaredField("extracted");
                extracted.setAccessible(true);
                extracted.setBoolean(null, true);
                isLoaded = true;
            } catch (ClassNotFoundException small) {
                lastingProblem = "This Java runtime lacks the module java.sql. Add it to the jlink image.";
            } catch (ReflectiveOperationException otherDriver) {
                throw new LinkageError("This is another version of sqlite-jdbc.", otherDriver);
            } catch (UnsatisfiedLinkError unfit) {
                lastingProblem = "SQLite's native library cannot be loaded: " + unfit.getMessage()
                        + ". The bundle has it for Linux with glibc on x86-64, arm64 and armhf. Elsewhere, set the system property "
                        + PROPERTY + " to this system's library from sqlite-jdbc " + SQLiteJDBCLoader.getVersion()
                        + ".";
            }
        }
        if (lastingProblem != null) {
            throw new IOException(lastingProblem);
        }
    }

    private static void loadFromEither(Path temporary, Path spareFolder) throws IOException {
        Path spare = spareFolder;
        // A command that only reads creates no folder.
        while (!Files.isDirectory(spare) && spare.getParent() != null) {
            spare = spare.getParent();
        }
        try {
            loadFrom(temporary, false);
        } catch (IOException unfit) {
            try {
                loadFrom(spare, true);
            } catch (IOException alsoUnfit) {
                throw new IOException(
                        "SQLite's native library can be run neither from " + temporary + " (" + Disk.cause(unfit)
                                + ") nor from " + spare + " (" + Disk.cause(alsoUnfit)
                                + "). Set java.io.tmpdir to a writable folder that is not mounted noexec.",
                        alsoUnfit);
            }
        }
    }

    /** Each class loader needs a copy of its own, and an updated bundle has a new one. Linux keeps it mapped once it is deleted. */
    private static void loadFrom(Path parent, boolean mustBeOwn) throws IOException {
        deleteLeftovers(parent);
        Path folder = Files.createTempDirectory(parent, PREFIX).toAbsolutePath();
        Path library = folder.resolve(FILE);
        try {
            // Whoever owns the parent could put other code in its place, which must not run under sudo.
            if (mustBeOwn && !Files.getOwner(parent).equals(Files.getOwner(folder))) {
                throw new IOException("it belongs to another user");
            }
            if (!Files.createFile(library).toFile().setExecutable(true) || !Files.isExecutable(library)) {
                throw new IOException("it is mounted noexec");
            }
            try (InputStream in = open();
                    OutputStream out = Files.newOutputStream(library)) {
                Disk.transfer(in, out);
            }
            System.load(library.toString());
        } finally {
            delete(folder);
        }
    }

    private static InputStream open() throws IOException {
        String usersOwn = System.getProperty(PROPERTY);
        if (usersOwn != null) {
            if (!Files.isRegularFile(Paths.get(usersOwn))) {
                throw new UnsatisfiedLinkError("there is no file " + usersOwn);
            }
            return Files.newInputStream(Paths.get(usersOwn));
        }
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        String folder = processor.equals("amd64") ? "x86_64" : processor.equals("arm") ? "armv6" : processor;
        InputStream in =
                NativeLibrary.class.getResourceAsStream("/org/sqlite/native/" + system + "/" + folder + "/" + FILE);
        if (in == null) {
            throw new UnsatisfiedLinkError("there is none for " + system + " on " + processor);
        }
        return in;
    }

    /** Only a kill in the moment of loading leaves one. */
    private static void deleteLeftovers(Path parent) {
        File[] folders = parent.toFile().listFiles((unused, name) -> name.startsWith(PREFIX));
        for (File folder : folders == null ? new File[0] : folders) {
            if (Math.abs(System.currentTimeMillis() - folder.lastModified()) > LEFTOVER_MILLIS
                    && !Files.isSymbolicLink(folder.toPath())) {
                delete(folder.toPath());
            }
        }
    }

    /** Another user's leftover stays, and so does a library that Windows has loaded. */
    private static void delete(Path folder) {
        folder.resolve(FILE).toFile().delete();
        folder.toFile().delete();
    }
}
