package io.bmi160.felix.services;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.service.log.FormatterLogger;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerConsumer;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.MessageFormatter;

/** An OSGi logger, whose level is that of its bundle's symbolic name in SLF4J. A proxy serves its 35 like methods. */
final class BundleLogger implements InvocationHandler {
    private final org.slf4j.Logger target;
    private final String name;
    private final String prefix;
    private final boolean isThroughScr;

    /** Declarative Services asks for a logger of another bundle, both to inject it and to report on its components. */
    BundleLogger(Bundle bundle, Bundle caller, String name) {
        this.name = name;
        target = LoggerFactory.getLogger(String.valueOf(bundle.getSymbolicName()));
        prefix = bundle.getLocation() + ": ";
        isThroughScr = "org.apache.felix.scr".equals(caller.getSymbolicName());
    }

    <L extends Logger> L as(Class<L> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
        String called = method.getName();
        if (method.getDeclaringClass() == Object.class) {
            return called.equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
        } else if (called.equals("getName")) {
            return name;
        } else if (called.startsWith("is")) {
            return isEnabled(called.substring(2, called.indexOf("Enabled")).toLowerCase(Locale.ROOT));
        } else if (isEnabled(called) && arguments[0] instanceof LoggerConsumer) {
            ((LoggerConsumer<?>) arguments[0]).accept((Logger) proxy);
        } else if (isEnabled(called)) {
            Object[] values = method.isVarArgs() && arguments[1] != null
                    ? (Object[]) arguments[1]
                    : Arrays.copyOfRange(arguments, 1, arguments.length);
            format(called, String.valueOf(arguments[0]), values, proxy instanceof FormatterLogger);
        }
        return null;
    }

    private void format(String level, String format, Object[] arguments, boolean isPrintf) {
        List<Object> values = new ArrayList<>(Arrays.asList(arguments));
        Throwable thrown = null;
        // A service reference may follow it.
        for (int i = values.size() - 1; i >= Math.max(0, values.size() - 2) && thrown == null; i--) {
            thrown = values.get(i) instanceof Throwable ? (Throwable) values.remove(i) : null;
        }
        String text = isPrintf && !values.isEmpty()
                ? String.format(format, values.toArray())
                : MessageFormatter.arrayFormat(format, values.toArray(), null).getMessage();
        write(level, text, thrown);
    }

    void write(String level, String text, @Nullable Throwable thrown) {
        boolean isScrReport = isThroughScr && text.startsWith("bundle ");
        // SCR warns of each service that goes while it is being bound, which harms nothing.
        switch (isScrReport && level.equals("warn") ? "debug" : level) {
            case "error":
                target.error(
                        prefix + text + (isScrReport ? ". Correct the component or its configuration." : ""), thrown);
                break;
            case "warn":
                target.warn(prefix + text, thrown);
                break;
            case "debug":
                target.debug(prefix + text, thrown);
                break;
            case "trace":
                target.trace(prefix + text, thrown);
                break;
            default:
                target.info(prefix + text, thrown);
        }
    }

    private boolean isEnabled(String level) {
        switch (level) {
            case "error":
                return target.isErrorEnabled();
            case "warn":
                return target.isWarnEnabled();
            case "debug":
                return target.isDebugEnabled();
            case "trace":
                return target.isTraceEnabled();
            default:
                return target.isInfoEnabled();
        }
    }
}
