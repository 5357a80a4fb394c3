package io.bmi160.web;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.Sources;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** A sensor's spectrum and its baseline, thinned to the greatest of each few lines so that no peak is lost. */
final class SpectrumView {
    static final int MOST_LINES = 1025;

    private SpectrumView() {}

    /** A {@code highestHz} of 0 takes all lines. A part that has no spectrum of velocity gives that of acceleration. */
    static Reply.Text of(Sources sources, String sensor, boolean prefersVelocity, long highestHz) {
        SpectrumReading spectrum = SpectrumReading.missing("No part works out a spectrum.");
        for (SpectrumSource source : sources.spectra) {
            spectrum = prefersVelocity ? source.velocitySpectrum(sensor) : source.spectrum(sensor);
            spectrum = hasCurves(spectrum) ? spectrum : source.spectrum(sensor);
            if (hasCurves(spectrum)) {
                break;
            }
        }
        return thinned(spectrum, highestHz);
    }

    private static boolean hasCurves(SpectrumReading spectrum) {
        return !Double.isNaN(spectrum.stepHz());
    }

    private static Reply.Text thinned(SpectrumReading spectrum, long highestHz) {
        Map<String, double[]> curves = spectrum.curves();
        int all = curves.values().stream().mapToInt(curve -> curve.length).max().orElse(0);
        int lines = highestHz > 0 ? (int) Math.min(all, highestHz / spectrum.stepHz() + 1) : all;
        int merged = Math.max(1, (lines + MOST_LINES - 1) / MOST_LINES);
        String head = "{\"problem\":" + Json.of(spectrum.problem()) + ",\"unit\":" + Json.of(spectrum.unit())
                + ",\"first_hz\":" + Json.of(spectrum.stepHz() * (merged - 1) / 2)
                + ",\"step_hz\":" + Json.of(spectrum.stepHz() * merged)
                + ",\"markers_hz\":" + Json.of(spectrum.markersHz());
        Map<String, double[]> baseline = spectrum.baseline();
        curves.replaceAll((name, curve) -> greatestOfEach(merged, curve, lines));
        baseline.replaceAll((name, curve) -> greatestOfEach(merged, curve, lines));
        return out -> {
            out.write(head);
            write("curves", curves, out);
            write("baseline", baseline, out);
            out.write('}');
        };
    }

    private static void write(String member, Map<String, double[]> curves, Writer out) throws IOException {
        out.write(",\"" + member + "\":{");
        String separator = "";
        for (Map.Entry<String, double[]> curve : curves.entrySet()) {
            out.write(separator + Json.of(curve.getKey()) + ":");
            JsonNumber.writeArray(curve.getValue(), out);
            separator = ",";
        }
        out.write('}');
    }

    private static double[] greatestOfEach(int merged, double[] curve, int lines) {
        double[] greatest = new double[(lines + merged - 1) / merged];
        for (int i = 0; i < lines; i++) {
            greatest[i / merged] = i % merged == 0 ? curve[i] : Math.max(greatest[i / merged], curve[i]);
        }
        return greatest;
    }
}
