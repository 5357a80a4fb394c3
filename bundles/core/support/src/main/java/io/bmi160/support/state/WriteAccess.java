package io.bmi160.support.state;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.StateLock;
import java.io.IOException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Whether one part may write to the state directory, and whether it should without being asked. Thread-safe. */
final class WriteAccess {
    private final StateLock lock;
    private volatile boolean savesByItself;

    WriteAccess(StateLock lock, boolean savesByItself) {
        this.lock = lock;
        this.savesByItself = savesByItself;
    }

    static WriteAccess of(BundleContext context) {
        return new WriteAccess(() -> acquire(context), context.getProperty(ConfiguredPart.SINGLE_COMMAND) == null);
    }

    /** Comes before every change of the directory. */
    void require() throws IOException {
        lock.acquire();
    }

    void startSaving() throws IOException {
        require();
        savesByItself = true;
    }

    boolean savesByItself() {
        return savesByItself;
    }

    /** Bundles stop in any order, and a part's last save must not fail because the lock has gone first. */
    private static void acquire(BundleContext context) throws IOException {
        try {
            ServiceReference<StateLock> reference = context.getServiceReference(StateLock.class);
            StateLock lock = reference == null ? null : context.getService(reference);
            if (lock != null) {
                context.ungetService(reference);
                lock.acquire();
            }
        } catch (IllegalStateException bundleStopped) {
            // As if the lock had gone.
        }
    }
}
