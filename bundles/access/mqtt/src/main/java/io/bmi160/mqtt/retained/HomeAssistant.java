package io.bmi160.mqtt.retained;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The discovery messages that make one sensor a device in Home Assistant, with an entity for each reading and alarm. */
public final class HomeAssistant {
    /** Home Assistant's default discovery prefix. */
    private static final String PREFIX = "homeassistant/";

    /** Home Assistant refuses a longer state. */
    private static final int LONGEST_STATE_CHARS = 255;

    private static final String CONDITION = ".condition";

    private final String sensor;
    private final String statusTopic;
    private final String nodeId;
    private final Map<String, Object> device = new LinkedHashMap<>();
    private final Map<String, String> payloadByTopic = new TreeMap<>();

    public HomeAssistant(String gatewayId, String host, String sensor, String statusTopic) {
        this.sensor = sensor;
        this.statusTopic = statusTopic;
        // An id may hold no dot, and a.b must stay apart from a_b.
        String plain = sensor.replaceAll("[^A-Za-z0-9_-]", "_");
        nodeId = "bmi160_" + gatewayId + "_" + plain
                + (plain.equals(sensor) ? "" : "_" + Integer.toHexString(sensor.hashCode()));
        device.put("identifiers", Collections.singletonList(nodeId));
        device.put("name", host + " " + sensor);
        device.put("manufacturer", "Bosch Sensortec");
        device.put("model", "BMI160");
    }

    /** Adds a reading of the message on that topic. A missing one renders as None, which Home Assistant shows as unknown. */
    public void addReading(ReadingSpec spec, String readingsTopic) {
        String value = "value_json.readings.get(" + Json.of(spec.name()) + ")";
        Map<String, Object> entity = entity(spec.headline().orElse(spec.name()), readingsTopic);
        String objectId = spec.name().replace('.', '_');
        if (spec.kind() == ReadingSpec.Kind.FLAG) {
            addBinarySensor(objectId, entity, value);
            return;
        }
        if (spec.kind() == ReadingSpec.Kind.TEXT) {
            value = "(" + value + " | string)[:" + LONGEST_STATE_CHARS + "]";
        } else if (spec.kind() == ReadingSpec.Kind.COUNTER) {
            entity.put("state_class", "total_increasing");
        } else {
            entity.put("state_class", "measurement");
            entity.put("suggested_display_precision", 2);
        }
        if (!spec.unit().isEmpty()) {
            entity.put("unit_of_measurement", spec.unit());
        }
        if (spec.unit().equals("°C")) {
            entity.put("device_class", "temperature");
        }
        add("sensor", objectId, entity, value);
    }

    /** Adds each alarm that a sensor with these readings can have. It is on while the list has it as active. */
    public void addAlarms(List<ReadingSpec> readings, String alarmsTopic) {
        Set<String> names = new TreeSet<>();
        Collections.addAll(names, Alarm.SENSOR, Alarm.CONFIGURATION);
        for (ReadingSpec spec : readings) {
            if (spec.name().endsWith(CONDITION) || spec.name().equals("shock.captures")) {
                names.add(spec.name().substring(0, spec.name().lastIndexOf('.')));
            }
        }
        for (String name : names) {
            // An alarm without a sensor is the whole gateway's.
            String listed = "value_json.alarms | selectattr('sensor', 'in', [" + Json.of(sensor)
                    + ", none]) | selectattr('name', 'eq', " + Json.of(name) + ")";
            String label = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + " alarm";
            Map<String, Object> entity = entity(label, alarmsTopic);
            entity.put("device_class", "problem");
            entity.put("json_attributes_topic", alarmsTopic);
            entity.put("json_attributes_template", "{{ " + listed + " | first | default({}) | tojson }}");
            // A shock is over at once, and would never show.
            String isOn = name.equals("shock") ? "rejectattr('acknowledged')" : "selectattr('active')";
            addBinarySensor("alarm-" + name.replace('.', '_'), entity, listed + " | " + isOn + " | list | count > 0");
        }
    }

    public Map<String, String> payloadByTopic() {
        return payloadByTopic;
    }

    private Map<String, Object> entity(String name, String stateTopic) {
        Map<String, Object> entity = new LinkedHashMap<>();
        entity.put("name", name);
        entity.put("state_topic", stateTopic);
        return entity;
    }

    private void addBinarySensor(String objectId, Map<String, Object> entity, String condition) {
        entity.put("payload_on", "True");
        entity.put("payload_off", "False");
        add("binary_sensor", objectId, entity, condition);
    }

    private void add(String component, String objectId, Map<String, Object> entity, String expression) {
        entity.put("value_template", "{{ " + expression + " }}");
        entity.put("unique_id", nodeId + ":" + objectId);
        entity.put("availability_topic", statusTopic);
        entity.put("availability_template", "{{ value_json.status }}");
        entity.put("device", device);
        entity.put("origin", Collections.singletonMap("name", "bmi160"));
        payloadByTopic.put(PREFIX + component + "/" + nodeId + "/" + objectId + "/config", Json.of(entity));
    }
}
