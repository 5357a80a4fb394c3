package io.bmi160.kura.emitter;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.eclipse.kura.type.TypedValues.newBooleanValue;
import static org.eclipse.kura.type.TypedValues.newDoubleValue;
import static org.eclipse.kura.type.TypedValues.newIntegerValue;
import static org.eclipse.kura.type.TypedValues.newLongValue;
import static org.eclipse.kura.type.TypedValues.newStringValue;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Gap;
import io.bmi160.api.Samples;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.kura.type.TypedValue;
import org.eclipse.kura.wire.WireRecord;

/** How the rows of one envelope become wire records. */
enum Format {
    /** One record for each row. */
    RECORDS {
        @Override
        List<WireRecord> records(Map<String, TypedValue<?>> origin, List<Row> rows) {
            return rows.stream().map(row -> recordOf(origin, row)).collect(toList());
        }
    },

    /** One record for them all, since Kura's publisher makes a message of each record. */
    CSV {
        @Override
        List<WireRecord> records(Map<String, TypedValue<?>> origin, List<Row> rows) {
            Map<String, TypedValue<?>> record = begin(origin, rows.get(0));
            record.put("rows", newIntegerValue(rows.size()));
            record.put("csv", newStringValue(CsvTable.of(rows)));
            record.put(CLIPPED, newBooleanValue(rows.stream().anyMatch(row -> row.clipped)));
            putLosses(record, rows.stream().map(row -> row.losses).reduce(Losses.NONE, Losses::plus));
            return Collections.singletonList(new WireRecord(record));
        }
    };

    static final String TIME = "time_us";

    private static final String CLIPPED = "clipped";

    /** Returns what every record begins with. Kura's publishers put {@code assetName} into their topic by default. */
    static Map<String, TypedValue<?>> origin(String sensor, String emitterName) {
        Map<String, TypedValue<?>> origin = new LinkedHashMap<>();
        origin.put(Bmi160.SENSOR, newStringValue(sensor));
        origin.put("assetName", newStringValue(emitterName));
        return origin;
    }

    /** Takes at least one row. */
    abstract List<WireRecord> records(Map<String, TypedValue<?>> origin, List<Row> rows);

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static WireRecord recordOf(Map<String, TypedValue<?>> origin, Row row) {
        Map<String, TypedValue<?>> record = begin(origin, row);
        row.values.forEach((stream, axes) -> {
            for (int axis = 0; axis < Stream.AXES; axis++) {
                // The magnetometer's invalid axis is NaN, which JSON cannot carry.
                if (Double.isFinite(axes[axis])) {
                    record.put(stream.axisName(axis), newDoubleValue(axes[axis]));
                }
            }
        });
        if ((row.taggedPins & Samples.INT1) != 0) {
            record.put("int1", newIntegerValue(row.level(Samples.INT1)));
        }
        if ((row.taggedPins & Samples.INT2) != 0) {
            record.put("int2", newIntegerValue(row.level(Samples.INT2)));
        }
        record.put(CLIPPED, newBooleanValue(row.clipped));
        putLosses(record, row.losses);
        return new WireRecord(record);
    }

    private static Map<String, TypedValue<?>> begin(Map<String, TypedValue<?>> origin, Row first) {
        Map<String, TypedValue<?>> record = new LinkedHashMap<>(origin);
        record.put(TIME, newLongValue(first.timeMicros));
        return record;
    }

    private static void putLosses(Map<String, TypedValue<?>> record, Losses losses) {
        Gap total = losses.total();
        record.put("lost", newLongValue(total.lost()));
        if (total.lost() > 0) {
            for (Stream stream : Stream.values()) {
                record.put(stream.lostName, newLongValue(losses.of(stream)));
            }
            record.put("lost_estimated", newBooleanValue(total.isEstimated()));
            record.put(
                    "lost_causes",
                    newStringValue(total.causes().stream().map(Enum::name).collect(joining(" "))));
        }
    }
}
