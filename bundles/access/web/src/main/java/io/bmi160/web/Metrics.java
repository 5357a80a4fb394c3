package io.bmi160.web;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Sources;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One scrape, in Prometheus's text format. Its client library would outweigh the bundle for these few lines. */
final class Metrics {
    private final Map<String, Family> families = new TreeMap<>();
    private final TextLabels texts;

    Metrics(Sources sources, Recent recent, TextLabels texts) {
        this.texts = texts;
        Set<String> sensors = sources.sensorNames();
        family("bmi160_sensors", "gauge", "Configured sensors").add("", sensors.size());
        for (String sensor : sensors) {
            String labels = label("sensor", sensor);
            EventLog log = recent.events(sensor);
            log.counts(sources.events)
                    .forEach((type, count) -> family("bmi160_events_total", "counter", "Events of each type")
                            .add(labels + "," + label("type", type), count));
            family("bmi160_events_lost_total", "counter", "Events that are missing from bmi160_events_total")
                    .add(labels, log.lost());
            for (Reading reading : sources.read(sensor)) {
                // A whole list in one label would make a new series at each change.
                if (!reading.spec().name().endsWith(".list")) {
                    reading.value().ifPresent(value -> add(reading.spec(), labels, value));
                }
            }
        }
    }

    void writeTo(Writer out) throws IOException {
        for (Map.Entry<String, Family> family : families.entrySet()) {
            out.write(family.getValue().head);
            for (Map.Entry<String, Number> series :
                    family.getValue().valuesByLabels.entrySet()) {
                String labels = series.getKey().isEmpty() ? "" : "{" + series.getKey() + "}";
                out.write(family.getKey() + labels + " " + series.getValue() + "\n");
            }
        }
    }

    private void add(ReadingSpec spec, String labels, Object value) {
        MetricName metric = new MetricName(spec);
        String help = (spec.summary() + " (reading " + spec.name() + ")").trim();
        Family family = family(metric.name, value instanceof Long ? "counter" : "gauge", help);
        if (value instanceof Double) {
            family.add(labels, metric.inBaseUnit((Double) value));
        } else if (value instanceof Long) {
            family.add(labels, (Long) value);
        } else if (value instanceof Boolean) {
            family.add(labels, (Boolean) value ? 1 : 0);
        } else {
            family.add(labels + "," + label("value", texts.valueOf(metric.name + labels, value.toString())), 1);
        }
    }

    private Family family(String name, String type, String help) {
        return families.computeIfAbsent(
                name,
                first -> new Family("# HELP " + name + " " + escaped(help) + "\n# TYPE " + name + " " + type + "\n"));
    }

    private static String label(String name, String value) {
        return name + "=\"" + escaped(value).replace("\"", "\\\"") + "\"";
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }

    private static final class Family {
        final String head;
        final Map<String, Number> valuesByLabels = new LinkedHashMap<>();

        Family(String head) {
            this.head = head;
        }

        /** Two readings can come to one name, and a series may occur only once. */
        void add(String labels, Number value) {
            valuesByLabels.putIfAbsent(labels, value);
        }
    }
}
