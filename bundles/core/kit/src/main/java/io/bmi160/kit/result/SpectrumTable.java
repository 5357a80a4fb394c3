package io.bmi160.kit.result;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Spectra as a CSV file, with a row for each frequency and a column for each curve and baseline. Immutable. */
public final class SpectrumTable {
    private static final MathContext DIGITS = new MathContext(5);

    private final double stepHz;
    private final Map<String, double[]> columns;

    private SpectrumTable(double stepHz, Map<String, double[]> columns) {
        this.stepHz = stepHz;
        this.columns = columns;
    }

    /** Returns a sensor's spectra as they are now, if it has any. One with another step than the first is left out. */
    public static Optional<SpectrumTable> of(List<SpectrumSource> sources, String sensor) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        double stepHz = Double.NaN;
        for (SpectrumReading spectrum : read(sources, sensor)) {
            stepHz = columns.isEmpty() ? spectrum.stepHz() : stepHz;
            if (spectrum.stepHz() == stepHz) {
                spectrum.curves().forEach((name, curve) -> columns.putIfAbsent(column(name, spectrum), curve));
                spectrum.baseline()
                        .forEach((name, curve) -> columns.putIfAbsent(column("baseline " + name, spectrum), curve));
            }
        }
        return columns.isEmpty() ? Optional.empty() : Optional.of(new SpectrumTable(stepHz, columns));
    }

    /** Writes it, and leaves the stream open. */
    public void writeTo(OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        text.write("frequency_hz," + String.join(",", columns.keySet()) + "\n");
        int lines =
                columns.values().stream().mapToInt(curve -> curve.length).max().orElse(0);
        for (int line = 0; line < lines; line++) {
            text.write(Json.of(ResultValues.rounded(line * stepHz, 4)));
            for (double[] curve : columns.values()) {
                boolean hasValue = line < curve.length && Double.isFinite(curve[line]);
                text.write(","
                        + (hasValue
                                ? Json.of(BigDecimal.valueOf(ResultValues.rounded(curve[line], 7))
                                        .round(DIGITS))
                                : ""));
            }
            text.write('\n');
        }
        text.flush();
    }

    private static List<SpectrumReading> read(List<SpectrumSource> sources, String sensor) {
        List<SpectrumReading> spectra = new ArrayList<>();
        for (SpectrumSource source : sources) {
            try {
                spectra.add(source.velocitySpectrum(sensor));
                spectra.add(source.spectrum(sensor));
            } catch (RuntimeException broken) {
                // Anyone can register a source, and one that throws has no spectrum.
            }
        }
        return spectra;
    }

    /** Such as {@code x_mps2_rms}. A spreadsheet takes none of these for a formula. */
    private static String column(String name, SpectrumReading spectrum) {
        return (name + " " + spectrum.unit().replace('/', 'p').replace('²', '2'))
                .trim()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_");
    }
}
