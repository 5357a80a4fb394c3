package io.bmi160.felix.services;

import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.log.LogService;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** The OSGi LogService of one bundle. It writes to SLF4J at once, and keeps nothing for a LogReaderService. */
@SuppressWarnings("deprecation") // The methods of version 1.3 are still the ones that most bundles call.
public final class Slf4jLogService implements LogService {
    private static final String[] LEVELS = {"audit", "error", "warn", "info", "debug", "trace"};

    private final Bundle user;

    private Slf4jLogService(Bundle user) {
        this.user = user;
    }

    /** Registers it for all bundles. */
    public static void register(BundleContext context) {
        ServiceFactory<LogService> factory = new ServiceFactory<LogService>() {
            @Override
            public LogService getService(Bundle bundle, ServiceRegistration<LogService> registration) {
                return new Slf4jLogService(bundle);
            }

            @Override
            public void ungetService(Bundle bundle, ServiceRegistration<LogService> registration, LogService log) {}
        };
        context.registerService(
                new String[] {LogService.class.getName(), LoggerFactory.class.getName()}, factory, null);
    }

    @Override
    public <L extends Logger> L getLogger(Bundle bundle, String name, Class<L> type) {
        return new BundleLogger(bundle, user, name).as(type);
    }

    @Override
    public <L extends Logger> L getLogger(String name, Class<L> type) {
        return getLogger(user, name, type);
    }

    @Override
    public <L extends Logger> L getLogger(Class<?> owner, Class<L> type) {
        return getLogger(owner.getName(), type);
    }

    @Override
    public Logger getLogger(String name) {
        return getLogger(name, Logger.class);
    }

    @Override
    public Logger getLogger(Class<?> owner) {
        return getLogger(owner, Logger.class);
    }

    @Override
    public void log(int level, String message, @Nullable Throwable thrown) {
        String name = level >= 0 && level < LEVELS.length ? LEVELS[level] : "trace";
        new BundleLogger(user, user, Logger.ROOT_LOGGER_NAME).write(name, message, thrown);
    }

    @Override
    public void log(int level, String message) {
        log(level, message, null);
    }

    @Override
    public void log(ServiceReference<?> service, int level, String message) {
        log(level, message, null);
    }

    @Override
    public void log(ServiceReference<?> service, int level, String message, Throwable thrown) {
        log(level, message, thrown);
    }
}
