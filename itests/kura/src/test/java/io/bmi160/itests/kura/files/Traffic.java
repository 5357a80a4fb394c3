package io.bmi160.itests.kura.files;

import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;

import com.eclipsesource.json.Json;
import com.eclipsesource.json.JsonValue;
import io.bmi160.itests.kura.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** What Kura 5.6's timers, assets and publishers make of a set of configurations, when every event comes as often as it can. */
final class Traffic {
    private static final String DEFAULT_LISTEN_MILLIS = "1000";

    /** The messages that one timer or one listening channel causes at one publisher. */
    record Flow(String cause, double perSecond, Set<String> readings, String publisher, Map<String, Object> cloud) {
        int priority() {
            return (Integer) cloud.getOrDefault("priority", 7);
        }
    }

    private final Snapshot gateway;

    private Traffic(Snapshot gateway) {
        this.gateway = gateway;
    }

    static List<Flow> of(Snapshot gateway) {
        Traffic traffic = new Traffic(gateway);
        List<Flow> flows = new ArrayList<>();
        gateway.namesOf("org.eclipse.kura.wire.Timer").forEach(timer -> flows.addAll(traffic.ofTimer(timer)));
        gateway.namesOf(Snapshot.ASSET_FACTORY).forEach(asset -> flows.addAll(traffic.ofListeners(asset)));
        return flows;
    }

    private List<Flow> ofTimer(String timer) {
        long seconds = TimeUnit.valueOf((String) keys(timer).get("simple.time.unit"))
                .toSeconds((Integer) keys(timer).get("simple.interval"));
        return receivers(timer).stream()
                .flatMap(asset -> published(asset, timer, 1.0 / seconds, readable(asset)).stream())
                .toList();
    }

    private List<Flow> ofListeners(String asset) {
        boolean emitsAll = Boolean.TRUE.equals(keys(asset).get("emit.all.channels"));
        List<Flow> flows = new ArrayList<>();
        for (Map<String, Object> channel : gateway.channels(asset).values()) {
            if ("true".equals(channel.get("+listen"))) {
                String reading = (String) channel.get("reading");
                int millis =
                        Integer.parseInt((String) channel.getOrDefault("listen.interval.ms", DEFAULT_LISTEN_MILLIS));
                flows.addAll(published(asset, reading, 1000.0 / millis, emitsAll ? readable(asset) : Set.of(reading)));
            }
        }
        return flows;
    }

    private Set<String> readable(String asset) {
        Set<String> readings = new TreeSet<>();
        gateway.channels(asset).values().stream()
                .filter(channel -> ((String) channel.get("+type")).startsWith("READ"))
                .forEach(channel -> readings.add((String) channel.get("reading")));
        return readings;
    }

    private List<Flow> published(String asset, String cause, double perSecond, Set<String> readings) {
        return receivers(asset).stream()
                .filter(name -> keys(name).get(FACTORY_PID).equals("org.eclipse.kura.wire.CloudPublisher"))
                .map(publisher -> new Flow(cause, perSecond, readings, publisher, cloudOf(publisher)))
                .toList();
    }

    private Map<String, Object> cloudOf(String publisher) {
        String target = (String) keys(publisher).get("CloudPublisher.target");
        return keys(target.replaceAll("\\(kura.service.pid=(.*)\\)", "$1"));
    }

    private List<String> receivers(String emitter) {
        return Json.parse((String) keys(Snapshot.GRAPH).get("WireGraph"))
                .asObject()
                .get("wires")
                .asArray()
                .values()
                .stream()
                .map(JsonValue::asObject)
                .filter(wire -> wire.get("emitter").asString().equals(emitter))
                .map(wire -> wire.get("receiver").asString())
                .toList();
    }

    private Map<String, Object> keys(String name) {
        Map<String, Object> keys = gateway.configurations().get(name);
        if (keys == null) {
            throw new AssertionError("There is no configuration " + name);
        }
        return keys;
    }
}
