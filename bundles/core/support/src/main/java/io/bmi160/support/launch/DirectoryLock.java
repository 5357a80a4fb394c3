package io.bmi160.support.launch;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.StateLock;
import io.bmi160.support.state.ProcessLock;
import io.bmi160.support.state.StateLocation;
import java.io.IOException;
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

/** Keeps a second process from writing to the state directory. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class DirectoryLock implements StateLock {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryLock.class);

    private final Path directory;
    private @Nullable ProcessLock held;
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
            held.release();
        }
    }

    private boolean isHeldElsewhere() {
        try {
            held = ProcessLock.tryTake(directory, "writer.lock").orElse(null);
            return held == null;
        } catch (IOException unwritable) {
            LOG.debug("Cannot lock {}", directory, unwritable);
            return false;
        }
    }
}
