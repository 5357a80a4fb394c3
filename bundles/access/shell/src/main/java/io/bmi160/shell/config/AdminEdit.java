package io.bmi160.shell.config;

import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** A change straight in ConfigAdmin, for a framework in which that stores the configurations. */
@SuppressWarnings("JdkObsolete") // ConfigAdmin takes nothing but a Dictionary.
final class AdminEdit extends Edit {
    private static final String PID = "pid";
    private static final String ADDED = "added.";

    private final ConfigurationAdmin admin;
    private final String newName;
    private final String pid;
    private final @Nullable Dictionary<String, Object> before;

    AdminEdit(Change change, String newName, ConfigurationAdmin admin) throws CommandException, IOException {
        super(change);
        this.admin = admin;
        this.newName = newName;
        pid = change.instance.map(Instance::pid).orElse(Container.PID_PREFIX + change.part + "~" + newName);
        before = find(admin, pid).map(Configuration::getProperties).orElse(null);
        if (before != null && !change.instance.isPresent()) {
            throw change.refusal(pid + " is there, but does not configure this. Give the new one another name with "
                    + Inventory.NAME_OPTION + ".");
        }
    }

    /** The old values come back as text, which the parts read like their own types. */
    static void undo(Map<String, String> record, ConfigurationAdmin admin) throws IOException {
        Configuration configuration = find(admin, record.getOrDefault(PID, "")).orElse(null);
        if (configuration != null && record.containsKey(CREATED)) {
            configuration.delete();
        } else if (configuration != null) {
            Dictionary<String, Object> keys = configuration.getProperties();
            record.forEach((key, value) -> {
                if (key.startsWith(OLD)) {
                    keys.put(key.substring(OLD.length()), value);
                } else if (key.startsWith(ADDED)) {
                    keys.remove(key.substring(ADDED.length()));
                }
            });
            configuration.update(keys);
        }
    }

    @Override
    String place() {
        return "ConfigAdmin, as " + pid;
    }

    @Override
    boolean isOf(Instance instance) {
        return instance.pid().equals(pid);
    }

    @Override
    void apply() throws IOException {
        Configuration configuration = change.instance.isPresent()
                ? existing()
                : admin.getFactoryConfiguration(Container.PID_PREFIX + change.part, newName, "?");
        Dictionary<String, Object> keys =
                before == null ? new Hashtable<>(change.valuesWithSensor()) : configuration.getProperties();
        change.values.keySet().forEach(key -> keys.put(key, change.typed(key)));
        configuration.update(keys);
    }

    @Override
    void undo() throws IOException {
        if (before == null) {
            undo(record(), admin);
        } else {
            existing().update(before);
        }
    }

    @Override
    Map<String, String> record() {
        Map<String, String> record = new TreeMap<>();
        record.put(PID, pid);
        if (before == null) {
            record.put(CREATED, "true");
            return record;
        }
        for (String key : change.values.keySet()) {
            Object old = before.get(key);
            record.put((old == null ? ADDED : OLD) + key, Objects.toString(old, ""));
        }
        return record;
    }

    private Configuration existing() throws IOException {
        return find(admin, pid).orElseThrow(() -> new IOException(pid + " has just been deleted."));
    }

    private static Optional<Configuration> find(ConfigurationAdmin admin, String pid) throws IOException {
        try {
            Configuration[] found =
                    admin.listConfigurations("(service.pid=" + pid.replaceAll("[\\\\*()]", "\\\\$0") + ")");
            return found == null ? Optional.empty() : Optional.of(found[0]);
        } catch (InvalidSyntaxException escaped) {
            throw new IllegalStateException(escaped);
        }
    }
}
