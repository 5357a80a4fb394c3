package io.bmi160.shell.config;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Kura's configuration service. It is called by name, so that this bundle imports nothing of Kura. */
final class KuraService {
    private static final String TYPE = "org.eclipse.kura.configuration.ConfigurationService";
    private static final String PASSWORD_TYPE = "org.eclipse.kura.configuration.Password";

    private final Object service;
    private final Class<?> type;

    private KuraService(Object service, Class<?> type) {
        this.service = service;
        this.type = type;
    }

    /** Returns nothing outside Kura. */
    static Optional<KuraService> find(BundleContext context) throws IOException {
        try {
            ServiceReference<?>[] references = context.getAllServiceReferences(TYPE, null);
            Object service = references == null ? null : context.getService(references[0]);
            if (references != null && service != null) {
                context.ungetService(references[0]);
                return Optional.of(new KuraService(
                        service, Class.forName(TYPE, false, service.getClass().getClassLoader())));
            }
        } catch (InvalidSyntaxException | ClassNotFoundException failure) {
            throw new IOException("Cannot reach Kura's configuration service: " + failure + ".", failure);
        }
        if (context.getProperty("kura.home") != null) {
            throw new IOException("Kura's configuration service is not running. Try again when Kura has started.");
        }
        return Optional.empty();
    }

    /** Like the next two, it takes no snapshot. Kura merges the keys with those that it has. */
    void update(String name, Map<String, Object> keys) throws IOException {
        call("updateConfiguration", new Class<?>[] {String.class, Map.class, boolean.class}, name, keys, false);
    }

    void create(String factoryPid, String name, Map<String, Object> keys) throws IOException {
        Class<?>[] types = {String.class, String.class, Map.class, boolean.class};
        call("createFactoryConfiguration", types, factoryPid, name, keys, false);
    }

    void delete(String name) throws IOException {
        call("deleteFactoryConfiguration", new Class<?>[] {String.class, boolean.class}, name, false);
    }

    void takeSnapshot() throws IOException {
        call("snapshot", new Class<?>[0]);
    }

    /** Returns a value that differs once a snapshot has been taken. */
    String snapshots() throws IOException {
        return String.valueOf(call("getSnapshots", new Class<?>[0]));
    }

    /** Returns a secret in the type that Kura encrypts. */
    Object password(String secret) throws IOException {
        try {
            return Class.forName(PASSWORD_TYPE, true, type.getClassLoader())
                    .getConstructor(String.class)
                    .newInstance(secret);
        } catch (ReflectiveOperationException failure) {
            throw new IOException("Cannot make a password for Kura: " + failure + ".", failure);
        }
    }

    private @Nullable Object call(String method, Class<?>[] types, Object... arguments) throws IOException {
        try {
            return type.getMethod(method, types).invoke(service, arguments);
        } catch (ReflectiveOperationException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw new IOException("Kura's configuration service failed in " + method + ": " + cause + ".", failure);
        }
    }
}
