package io.bmi160.kura.emitter;

import io.bmi160.api.Samples;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Rows as a text that the recordings' reader takes. Their writer does not serve here: it owns a file, fixes its columns
 * at the first row, and cannot count a loss for each stream.
 */
final class CsvTable {
    private static final int[] PINS = {Samples.INT1, Samples.INT2};

    private final Set<Stream> streams = EnumSet.noneOf(Stream.class);
    private final Set<Stream> streamsWithLoss = EnumSet.noneOf(Stream.class);
    private final StringBuilder text = new StringBuilder();
    private int taggedPins;

    private CsvTable() {}

    static String of(List<Row> rows) {
        CsvTable table = new CsvTable();
        rows.forEach(table::chooseColumns);
        table.addHeader();
        rows.forEach(table::add);
        return table.text.toString();
    }

    private void chooseColumns(Row row) {
        streams.addAll(row.values.keySet());
        taggedPins |= row.taggedPins;
        for (Stream stream : Stream.values()) {
            if (row.losses.of(stream) > 0) {
                streamsWithLoss.add(stream);
            }
        }
    }

    private void addHeader() {
        text.append(Format.TIME);
        for (Stream stream : streams) {
            for (int axis = 0; axis < Stream.AXES; axis++) {
                text.append(',').append(stream.axisName(axis));
            }
        }
        text.append((taggedPins & Samples.INT1) != 0 ? ",int1" : "");
        text.append((taggedPins & Samples.INT2) != 0 ? ",int2" : "");
        streamsWithLoss.forEach(stream -> text.append(',').append(stream.lostName));
        text.append('\n');
    }

    private void add(Row row) {
        text.append(row.timeMicros);
        for (Stream stream : streams) {
            double[] axes = row.values.get(stream);
            for (int axis = 0; axis < Stream.AXES; axis++) {
                text.append(',');
                if (axes != null && Double.isFinite(axes[axis])) {
                    long scaled = Math.round(axes[axis] * Math.pow(10, stream.decimals));
                    text.append(BigDecimal.valueOf(scaled, stream.decimals).toPlainString());
                }
            }
        }
        for (int pin : PINS) {
            if ((taggedPins & pin) != 0) {
                text.append((row.taggedPins & pin) == 0 ? "," : "," + row.level(pin));
            }
        }
        streamsWithLoss.forEach(stream -> text.append(',').append(row.losses.of(stream)));
        text.append('\n');
    }
}
