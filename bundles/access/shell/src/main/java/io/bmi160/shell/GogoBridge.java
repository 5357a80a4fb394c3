package io.bmi160.shell;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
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
    private volatile boolean isOpen;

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

    void open() {
        isOpen = true;
        refresh();
    }

    void close() {
        isOpen = false;
        if (aclListener != null) {
            Registrations.unregister(aclListener);
        }
        refresh();
    }

    /** The framework must not be called under a lock, so a thread that finds another at work leaves the job to it. */
    void refresh() {
        int pending = requests.incrementAndGet();
        if (pending > 1) {
            return;
        }
        while (pending > 0) {
            List<CommandSpec> commands = runner.commands();
            boolean offered = isOpen && (acl == null || acl.complete(commands));
            match(offered ? commands : Collections.emptyList());
            pending = requests.addAndGet(-pending);
        }
    }

    private void match(List<CommandSpec> commands) {
        // Karaf shows the summary beside the word, in its help and its completions.
        Map<String, String> summaries = new TreeMap<>();
        commands.forEach(spec -> summaries.putIfAbsent(spec.name().split(" ", -1)[0], spec.summary()));
        for (String word : new HashSet<>(registrations.keySet())) {
            ServiceRegistration<?> stale = summaries.containsKey(word) ? null : registrations.remove(word);
            if (stale != null) {
                Registrations.unregister(stale);
            }
        }
        for (String word : summaries.keySet()) {
            if (!registrations.containsKey(word)) {
                Map<String, Object> properties = new HashMap<>();
                properties.put("osgi.command.scope", "imu");
                properties.put("osgi.command.function", new String[] {word});
                properties.put("osgi.command.description", summaries.get(word));
                registrations.put(word, Registrations.register(context, Object.class, new Lazy(word), properties));
            }
        }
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
