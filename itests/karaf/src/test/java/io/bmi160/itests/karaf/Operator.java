package io.bmi160.itests.karaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.security.auth.Subject;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;

/** Does what a person does at a Karaf: types commands and saves files. It knows no class of the product. */
final class Operator {
    static final Path BASE = Path.of(System.getProperty("karaf.base"));
    static final Path ETC = BASE.resolve("etc");

    private static final String REFUSAL = "(?s).*(Insufficient credentials|Command not found).*";
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    interface Check {
        void run() throws Exception;
    }

    private final SessionFactory sessions;
    private final List<String> roles;

    Operator(SessionFactory sessions, String... roles) {
        this.sessions = sessions;
        this.roles = List.of(roles);
    }

    /** Returns what the line prints, errors included. */
    String type(String line) throws Exception {
        Subject user = new Subject();
        for (String role : roles) {
            user.getPrincipals().add((Principal) Class.forName("org.apache.karaf.jaas.boot.principal.RolePrincipal")
                    .getConstructor(String.class)
                    .newInstance(role));
        }
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, UTF_8);
        try (Session session = sessions.create(InputStream.nullInputStream(), out, out)) {
            Subject.doAs(user, (PrivilegedExceptionAction<Object>) () -> session.execute(line));
        }
        return printed.toString(UTF_8);
    }

    /** Returns whether Karaf lets the line reach its command. It hides a command that a user may run in no form. */
    boolean mayRun(String line) throws Exception {
        try {
            return !type(line).matches(REFUSAL);
        } catch (Exception failure) {
            if (!failure.toString().matches(REFUSAL)) {
                throw failure;
            }
            return false;
        }
    }

    /** The file appears whole, so Karaf cannot read half of it. */
    static void save(Path file, byte[] content) throws IOException {
        Files.move(Files.write(BASE.resolve("draft"), content), file, ATOMIC_MOVE);
    }

    static void edit(String name, String text, String replacement) throws IOException {
        Path file = ETC.resolve(name);
        save(file, Files.readString(file).replace(text, replacement).getBytes(UTF_8));
    }

    /** Awaitility needs a newer Hamcrest than the one that Pax Exam installs in Karaf. */
    static void eventually(Check check) throws Exception {
        long startNanos = System.nanoTime();
        while (true) {
            try {
                check.run();
                return;
            } catch (AssertionError | Exception notYet) {
                if (System.nanoTime() - startNanos > PATIENCE_NANOS) {
                    throw notYet;
                }
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
