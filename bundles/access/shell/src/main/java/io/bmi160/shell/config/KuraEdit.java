package io.bmi160.shell.config;

import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A change through Kura's configuration service. Kura starts from its newest snapshot, so until one is taken a crash undoes it. */
final class KuraEdit extends Edit {
    private final KuraService kura;
    private final String name;
    private final Map<String, Object> before = new HashMap<>();
    private String snapshotsBefore = "";
    private boolean isCreated;

    KuraEdit(Change change, String newName, KuraService kura) throws CommandException {
        super(change);
        this.kura = kura;
        name = change.instance.isPresent()
                ? change.instance
                        .get()
                        .kuraName()
                        .orElseThrow(() -> change.refusal("This configuration was not made in Kura, which would"
                                + " forget it. Create it under Services in Kura's pages."))
                : "bmi160-" + change.part.replace("kura.", "") + "-" + newName;
    }

    @Override
    String place() {
        return "Kura's snapshot, as " + name;
    }

    @Override
    boolean isOf(Instance instance) {
        return instance.kuraName().equals(Optional.of(name));
    }

    @Override
    void prepare() throws IOException {
        snapshotsBefore = kura.snapshots();
        if (change.instance.isPresent()) {
            Instance instance = change.instance.get();
            for (String key : change.values.keySet()) {
                Object old = instance.storedValues.getOrDefault(key, "");
                before.put(
                        key,
                        change.isSecret(key) ? kura.password(instance.offered().getOrDefault(key, "")) : old);
            }
        }
    }

    @Override
    void apply() throws IOException {
        Map<String, Object> keys = new HashMap<>();
        for (String key : change.values.keySet()) {
            keys.put(
                    key, change.isSecret(key) ? kura.password(change.values.getOrDefault(key, "")) : change.typed(key));
        }
        if (!change.instance.isPresent()) {
            // Kura encrypts a password when it updates, but not when it creates.
            Map<String, Object> first = new HashMap<>(change.valuesWithSensor());
            first.putAll(keys);
            first.keySet().removeIf(change::isSecret);
            kura.create(Container.PID_PREFIX + change.part, name, first);
            isCreated = true;
            keys.keySet().removeAll(first.keySet());
        }
        if (!keys.isEmpty()) {
            kura.update(name, keys);
        }
    }

    /** Makes all changes so far last, this one's and the others'. */
    void keep() throws IOException {
        kura.takeSnapshot();
    }

    /** Somebody else's snapshot may have caught the change. */
    void keepIfSnapshotWasTaken() throws IOException {
        if (!kura.snapshots().equals(snapshotsBefore)) {
            keep();
        }
    }

    @Override
    void undo() throws IOException {
        if (isCreated) {
            kura.delete(name);
        } else if (change.instance.isPresent()) {
            kura.update(name, before);
        }
    }

    @Override
    Map<String, String> record() {
        return Collections.emptyMap();
    }
}
