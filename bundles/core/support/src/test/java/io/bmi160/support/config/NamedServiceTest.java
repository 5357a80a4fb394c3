package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class NamedServiceTest {
    @Test
    void aServiceThatTheFrameworkHasTakenAwayIsWithdrawnWithoutAFailure() {
        List<String> calls = new ArrayList<>();
        ServiceRegistration<?> gone = fake(ServiceRegistration.class, (proxy, method, arguments) -> {
            calls.add(method.getName());
            throw new IllegalStateException("The service has been unregistered");
        });
        BundleContext context = fake(BundleContext.class, (proxy, method, arguments) -> gone);
        NamedService<String> service = new NamedService<>(context, String.class, "a service");
        service.publish("imu0");

        service.withdraw();
        service.withdraw();

        assertThat(calls).containsExactly("unregister");
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
