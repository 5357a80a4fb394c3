package io.bmi160.mqtt.client;

import io.bmi160.mqtt.command.JsonTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The gateways that have a status at the broker, and what that says. */
final class Roster {
    static final int MOST_GATEWAYS = 10_000;

    enum Presence {
        ONLINE,
        /** It has signed off. */
        STOPPED,
        /** The broker has published its will. */
        LOST
    }

    private final Map<String, Presence> presences = new TreeMap<>();

    /** Returns whether it says "online". Other devices may have a topic of that name, and are ignored. */
    boolean note(String gateway, JsonTree status) {
        boolean isOnline = status.text("status").equals("online");
        if ((!isOnline && !status.text("status").equals("offline"))
                || (presences.size() > MOST_GATEWAYS && !presences.containsKey(gateway))) {
            return false;
        }
        Presence presence =
                isOnline ? Presence.ONLINE : status.text("reason").equals("stopped") ? Presence.STOPPED : Presence.LOST;
        presences.put(gateway, presence);
        return isOnline;
    }

    boolean isOnline(String gateway) {
        return presences.get(gateway) == Presence.ONLINE;
    }

    int size() {
        return presences.size();
    }

    List<String> with(Presence presence) {
        return presences.keySet().stream()
                .filter(gateway -> presences.get(gateway) == presence)
                .collect(Collectors.toList());
    }

    /** Returns the likely cause and cure. */
    String whySilent(String gateway) {
        Optional<Presence> presence = Optional.ofNullable(presences.get(gateway));
        if (!presence.isPresent()) {
            return "The broker shows no status under this prefix. Check the prefix, and that this user may read it.";
        }
        if (presence.get() == Presence.ONLINE) {
            return "It is online, so check that its allowed.commands is set, that both clocks are right, and that the"
                    + " broker lets the request and the reply through.";
        }
        return presence.get() == Presence.STOPPED ? "It has been stopped." : "It has lost its connection.";
    }
}
