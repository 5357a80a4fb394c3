package io.bmi160.shock.internal;

import java.lang.reflect.Proxy;
import java.util.Map;

/** Changes some answers of a real object, such as those in which a recording differs from a live sensor. */
final class Overrides {
    private Overrides() {}

    static <T> T of(Class<T> type, T real, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, called, arguments) -> answers.containsKey(called.getName())
                        ? answers.get(called.getName())
                        : called.invoke(real, arguments)));
    }
}
