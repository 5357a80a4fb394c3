package io.bmi160.support.config;

import io.bmi160.api.ConfiguredPart;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Kura hands a component its passwords encrypted. Its service is called by name, so that no part imports Kura. */
public final class KuraSecrets {
    private static final String CRYPTO_SERVICE = "org.eclipse.kura.crypto.CryptoService";

    private KuraSecrets() {}

    /** Returns the properties with one secret in the clear, or else marked so that the part refuses them. */
    public static Map<String, ?> decrypted(BundleContext context, Map<String, ?> properties, String key) {
        String secret = TypedText.underCleanKeys(properties).getOrDefault(key, "");
        if (secret.isEmpty() || !properties.containsKey(Source.KURA_PID)) {
            return properties;
        }
        Map<String, Object> clear = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        clear.putAll(properties);
        try {
            clear.put(key, decrypt(context, secret.toCharArray()));
        } catch (ReflectiveOperationException | InvalidSyntaxException failure) {
            // Only the class is named, since another's message may repeat what it was given.
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            clear.put(key, "\0");
            clear.put(
                    ConfiguredPart.SOURCE_ERROR,
                    "Kura's CryptoService cannot decrypt the " + key + " ("
                            + cause.getClass().getSimpleName()
                            + "), as when a snapshot comes from a gateway with another key. Enter the " + key
                            + " again in Kura.");
        }
        return clear;
    }

    private static Object decrypt(BundleContext context, char[] secret)
            throws ReflectiveOperationException, InvalidSyntaxException {
        ServiceReference<?>[] references = context.getAllServiceReferences(CRYPTO_SERVICE, null);
        Object service = references == null ? null : context.getService(references[0]);
        if (references == null || service == null) {
            throw new ClassNotFoundException(CRYPTO_SERVICE);
        }
        try {
            return Class.forName(CRYPTO_SERVICE, false, service.getClass().getClassLoader())
                    .getMethod("decryptAes", char[].class)
                    .invoke(service, (Object) secret);
        } finally {
            context.ungetService(references[0]);
        }
    }
}
