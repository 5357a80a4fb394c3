package io.bmi160.shell;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;

/** Keeps one Gogo command in scope {@code imu} for each first word of a command's name; in Karaf, once its ACL guards them. */
final class GogoBridge {
    private final BundleContext context;
    private final CommandRunner runner;
    private final Map<String, ServiceRegistration<?>> registrations = new HashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile Supplier<Set<String>> words = Collections::emptySet;
    private volatile boolean closed;
    private @Nullable KarafAcl acl;
    private @Nullable ServiceRegistration<?> aclListener;

    GogoBridge(BundleContext context, CommandRunner runner) {
        this.context = context;
        this.runner = runner;
        String karafEtc = context.getProperty("karaf.etc");
        ServiceReference<ConfigurationAdmin> admin = context.getServiceReference(ConfigurationAdmin.class);
        if (karafEtc != null && admin != null) {
            acl = new KarafAcl(context.getService(admin), karafEtc, this::refresh);
            aclListener = Registrations.register(context, ConfigurationListener.class, acl, Collections.emptyMap());
        }
    }

    void offer(Supplier<Set<String>> words) {
        this.words = words;
        refresh();
    }

    void close() {
        closed = true;
        if (aclListener != null) {
            Registrations.unregister(aclListener);
        }
        refresh();
    }

    /** The framework must not be called under a lock, so a thread that finds another at work leaves the job to it. */
    private void refresh() {
        int pending = requests.incrementAndGet();
        if (pending > 1) {
            return;
        }
        while (pending > 0) {
            Set<String> wanted = words.get();
            boolean offered = !closed && (acl == null || acl.complete(runner.commands()));
            match(offered ? wanted : Collections.emptySet());
            pending = requests.addAndGet(-pending);
        }
    }

    private void match(Set<String> words) {
        for (String word : new HashSet<>(registrations.keySet())) {
            ServiceRegistration<?> stale = words.contains(word) ? null : registrations.remove(word);
            if (stale != null) {
                Registrations.unregister(stale);
            }
        }
        for (String word : words) {
            if (!registrations.containsKey(word)) {
                Map<String, Object> properties = new HashMap<>();
                properties.put("osgi.command.scope", "imu");
                properties.put("osgi.command.function", new String[] {word});
                properties.put("osgi.command.description", summary(word));
                registrations.put(word, Registrations.register(context, Object.class, new Lazy(word), properties));
            }
        }
    }

    /** What Karaf shows beside the word, in its help and its completions. */
    private String summary(String word) {
        return runner.commands().stream()
                .filter(spec -> (spec.name() + " ").startsWith(word + " "))
                .map(CommandSpec::summary)
                .findFirst()
                .orElse(word);
    }

    /** Gogo's types are loaded only when Gogo asks for the command, so the bundle runs without them. */
    private final class Lazy implements ServiceFactory<Object> {
        private final String word;

        Lazy(String word) {
            this.word = word;
        }

        @Override
        public Object getService(Bundle user, ServiceRegistration<Object> registration) {
            try {
                return new GogoFunction(runner, word);
            } catch (NoClassDefFoundError noGogo) {
                return "imu:" + word + " needs the package org.apache.felix.service.command";
            }
        }

        @Override
        public void ungetService(Bundle user, ServiceRegistration<Object> registration, Object service) {}
    }
}
