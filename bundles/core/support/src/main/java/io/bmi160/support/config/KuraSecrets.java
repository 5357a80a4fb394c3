package io.bmi160.support.config;

import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Kura hands a component its passwords encrypted. Its service is called by name, so that no part imports Kura. */
public final class KuraSecrets {
    private static final String CRYPTO_SERVICE = "org.eclipse.kura.crypto.CryptoService";

    private KuraSecrets() {}

    /** Returns the properties with one secret in the clear. Outside Kura, or if it is not encrypted, it stays as it is. */
    public static Map<String, ?> decrypted(BundleContext context, Map<String, ?> properties, String key) {
        Object secret = properties.get(key);
        if (secret == null || !properties.containsKey("kura.service.pid")) {
            return properties;
        }
        Map<String, Object> clear = new HashMap<>(properties);
        clear.put(
                key,
                decrypt(
                        context,
                        secret instanceof char[]
                                ? (char[]) secret
                                : secret.toString().toCharArray()));
        return clear;
    }

    private static Object decrypt(BundleContext context, char[] secret) {
        try {
            ServiceReference<?>[] references = context.getAllServiceReferences(CRYPTO_SERVICE, null);
            Object service = references == null ? null : context.getService(references[0]);
            if (references == null || service == null) {
                return secret;
            }
            try {
                return Class.forName(CRYPTO_SERVICE, false, service.getClass().getClassLoader())
                        .getMethod("decryptAes", char[].class)
                        .invoke(service, (Object) secret);
            } finally {
                context.ungetService(references[0]);
            }
        } catch (ReflectiveOperationException | InvalidSyntaxException notEncrypted) {
            return secret;
        }
    }
}
