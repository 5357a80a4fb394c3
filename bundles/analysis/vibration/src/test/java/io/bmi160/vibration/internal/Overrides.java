package io.bmi160.vibration.internal;

import java.lang.reflect.Proxy;
import java.util.function.Supplier;

/** Changes one answer of a real object, such as those in which a replay differs from a live sensor. */
final class Overrides {
    private Overrides() {}

    static <T> T of(Class<T> type, T real, String method, Supplier<?> answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, called, arguments) ->
                        called.getName().equals(method) ? answer.get() : called.invoke(real, arguments)));
    }
}
