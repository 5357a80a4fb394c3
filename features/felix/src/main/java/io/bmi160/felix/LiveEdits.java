package io.bmi160.felix;

import io.bmi160.api.launch.ConfigurationFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries edits from the folder to ConfigAdmin: a person's on a thread of its own, and a command's when it asks. */
final class LiveEdits implements ConfigurationFolder {
    private static final Logger LOG = LoggerFactory.getLogger(LiveEdits.class);
    private static final long POLL_MILLIS = 250;

    private final Optional<ConfigFolder> folder;
    private final Configurations configurations;
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch stop = new CountDownLatch(1);

    /** There is no folder on the built-in configuration. */
    LiveEdits(Optional<ConfigFolder> folder, Configurations configurations) {
        this.folder = folder;
        this.configurations = configurations;
    }

    /** Call it when the first configurations have been judged. */
    void start() {
        started.countDown();
        folder.ifPresent(watched -> {
            Thread thread = new Thread(() -> follow(watched), "bmi160-config");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** ConfigAdmin is not called after this returns. */
    synchronized void stop() {
        stop.countDown();
    }

    /** A command that comes during the start would take a part that is not up yet for one without a file. */
    @Override
    public Optional<Path> path() throws InterruptedException {
        started.await();
        return folder.map(ConfigFolder::path);
    }

    @Override
    public void reload(Collection<Path> files) throws IOException {
        if (folder.isPresent()) {
            apply(folder.get(), folder.get().reread(files));
        }
    }

    private void follow(ConfigFolder watched) {
        try {
            while (!stop.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                poll(watched);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll(ConfigFolder watched) {
        try {
            if (watched.poll()) {
                apply(watched, Collections.emptySet());
            }
        } catch (IOException | RuntimeException failure) {
            LOG.error("Cannot apply the edit: {}", failure.toString());
        }
    }

    private synchronized void apply(ConfigFolder watched, Set<String> evenIfUnchanged) throws IOException {
        if (stop.getCount() > 0) {
            configurations.apply(watched.setups(), evenIfUnchanged).forEach(LOG::info);
        }
    }
}
