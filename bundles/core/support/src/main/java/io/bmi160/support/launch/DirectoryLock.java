package io.bmi160.support.launch;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.LaunchProperties;
import io.bmi160.api.launch.StateLock;
import io.bmi160.support.state.ProcessLock;
import io.bmi160.support.state.StateLocation;
import io.bmi160.support.state.StateWriter;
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
    private final StateWriter writer;
    private final boolean isHeldByLauncher;
    private @Nullable ProcessLock held;
    private boolean isReleased;

    /** Called by Declarative Services. A gateway holds the directory from its start, and a command from its first write. */
    @Activate
    public DirectoryLock(BundleContext context) {
        directory = StateLocation.of(context);
        writer = context.getProperty(ConfiguredPart.SINGLE_COMMAND) != null
                ? StateWriter.COMMAND
                : context.getProperty(LaunchProperties.CONFIG_FOLDER) != null
                        ? StateWriter.JAR_GATEWAY
                        : StateWriter.CONTAINER;
        isHeldByLauncher = context.getProperty(LaunchProperties.HOLDS_STATE) != null;
        if (writer != StateWriter.COMMAND && Files.isDirectory(directory)) {
            try {
                acquire();
            } catch (IOException taken) {
                LOG.debug("Each write will try again, and report it", taken);
            }
        }
    }

    @Override
    public synchronized void acquire() throws IOException {
        if (!isHeld() && !isReleased && isHeldElsewhere()) {
            throw new IOException("Another process, such as a running gateway, is using the state directory "
                    + directory + ". Stop it first, or name another directory with --state.");
        }
    }

    @Override
    public synchronized boolean isHeld() {
        return isHeldByLauncher || held != null;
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
            held = writer.tryLock(directory).orElse(null);
            return held == null;
        } catch (IOException unwritable) {
            LOG.debug("Cannot lock {}", directory, unwritable);
            return false;
        }
    }
}
