package io.bmi160.support.launch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.StateLock;
import io.bmi160.support.state.Owner;
import io.bmi160.support.state.StateLocation;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operating system's lock on a file in the state directory. It goes with the process, however that ends. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class DirectoryLock implements StateLock {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryLock.class);

    private final Path directory;
    private @Nullable FileChannel held;
    private boolean isReleased;

    /** Called by Declarative Services. A gateway holds the directory from its start, and a command from its first write. */
    @Activate
    public DirectoryLock(BundleContext context) {
        directory = StateLocation.of(context);
        if (context.getProperty(ConfiguredPart.SINGLE_COMMAND) == null && Files.isDirectory(directory)) {
            try {
                acquire();
            } catch (IOException taken) {
                LOG.debug("Each write will try again, and report it", taken);
            }
        }
    }

    @Override
    public synchronized void acquire() throws IOException {
        if (held == null && !isReleased && isHeldElsewhere()) {
            throw new IOException("Another process, such as a running gateway, is using the state directory "
                    + directory + ". Stop it first, or name another directory with --state.");
        }
    }

    @Deactivate
    synchronized void release() throws IOException {
        isReleased = true;
        if (held != null) {
            held.close();
        }
    }

    private boolean isHeldElsewhere() {
        try {
            Path file = Owner.createDirectories(directory).resolve("writer.lock");
            FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
            try {
                held = channel.tryLock() == null ? null : channel;
            } finally {
                if (held == null) {
                    channel.close();
                }
            }
            if (held != null) {
                Owner.inherit(file);
            }
            return held == null;
        } catch (OverlappingFileLockException anotherFramework) {
            return true;
        } catch (IOException unwritable) {
            LOG.debug("Cannot lock {}", directory, unwritable);
            return false;
        }
    }
}
