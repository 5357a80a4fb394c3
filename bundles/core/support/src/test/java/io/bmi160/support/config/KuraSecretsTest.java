package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Map;
import org.eclipse.kura.crypto.CryptoService;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

class KuraSecretsTest {
    private static final CryptoService FAILING = encrypted -> {
        throw new SecurityException(new String(encrypted));
    };

    @Test
    void whatKuraDecryptsIsUsed() {
        assertThat(check(encrypted -> "clear".toCharArray(), "cipher").settings())
                .isEqualTo("clear");
    }

    @Test
    void whatItCannotDecryptIsRefusedWithTheCause() {
        assertThat(check(FAILING, "cipher").error().orElseThrow())
                .contains("password", "SecurityException", "again")
                .doesNotContain("cipher");
        assertThat(check(null, "cipher").error().orElseThrow()).contains("CryptoService");
    }

    @Test
    void anEmptySecretNeedsNoService() {
        assertThat(check(FAILING, "").settings()).isEmpty();
    }

    private static CheckedConfig<String> check(CryptoService service, String password) {
        BundleContext context = (BundleContext) Proxy.newProxyInstance(
                KuraSecretsTest.class.getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getAllServiceReferences" -> service == null ? null : new ServiceReference<?>[1];
                    case "getService" -> service;
                    default -> true;
                });
        return new CheckedConfig<>(
                KuraSecrets.decrypted(context, Map.of("kura.service.pid", "broker", "password", password), "password"),
                values -> values.key("password", "").password());
    }
}
