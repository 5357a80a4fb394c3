package io.bmi160.felix;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that carries edits from the folder to ConfigAdmin. */
final class LiveEdits {
    private static final Logger LOG = LoggerFactory.getLogger(LiveEdits.class);
    private static final long POLL_MILLIS = 250;

    private final ConfigFolder folder;
    private final Configurations configurations;
    private final CountDownLatch stop = new CountDownLatch(1);

    LiveEdits(ConfigFolder folder, Configurations configurations) {
        this.folder = folder;
        this.configurations = configurations;
    }

    void start() {
        Thread thread = new Thread(this::follow, "bmi160-config");
        thread.setDaemon(true);
        thread.start();
    }

    /** ConfigAdmin is not called after this returns. */
    synchronized void stop() {
        stop.countDown();
    }

    private void follow() {
        try {
            while (!stop.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                poll();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() {
        try {
            if (folder.poll()) {
                apply();
            }
        } catch (IOException | RuntimeException failure) {
            LOG.error("Cannot apply the edit: {}", failure.toString());
        }
    }

    private synchronized void apply() throws IOException {
        if (stop.getCount() > 0) {
            configurations.apply(folder.setups()).forEach(LOG::info);
        }
    }
}
