package io.bmi160.web;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.support.result.Json;
import io.bmi160.support.result.Sources;
import java.util.Map;

/** A sensor's spectrum, thinned to the greatest of each few lines so that no peak is lost. */
final class SpectrumView {
    static final int MOST_LINES = 1025;

    private SpectrumView() {}

    static Reply.Text of(Sources sources, String sensor) {
        SpectrumReading spectrum =
                SpectrumReading.missing("No installed part works out a spectrum. Install one that does.");
        for (SpectrumSource source : sources.spectra) {
            spectrum = source.spectrum(sensor);
            if (!Double.isNaN(spectrum.stepHz())) {
                break;
            }
        }
        return thinned(spectrum);
    }

    private static Reply.Text thinned(SpectrumReading spectrum) {
        Map<String, double[]> curves = spectrum.curves();
        int lines =
                curves.values().stream().mapToInt(curve -> curve.length).max().orElse(0);
        int merged = Math.max(1, (lines + MOST_LINES - 1) / MOST_LINES);
        curves.replaceAll((name, curve) -> greatestOfEach(merged, curve));
        String head = "{\"problem\":" + Json.of(spectrum.problem()) + ",\"unit\":" + Json.of(spectrum.unit())
                + ",\"first_hz\":" + Json.of(spectrum.stepHz() * (merged - 1) / 2)
                + ",\"step_hz\":" + Json.of(spectrum.stepHz() * merged) + ",\"curves\":{";
        return out -> {
            out.write(head);
            String separator = "";
            for (Map.Entry<String, double[]> curve : curves.entrySet()) {
                out.write(separator + Json.of(curve.getKey()) + ":[");
                for (int i = 0; i < curve.getValue().length; i++) {
                    out.write((i == 0 ? "" : ",") + JsonNumber.of(curve.getValue()[i]));
                }
                out.write(']');
                separator = ",";
            }
            out.write("}}");
        };
    }

    private static double[] greatestOfEach(int merged, double[] curve) {
        double[] greatest = new double[(curve.length + merged - 1) / merged];
        for (int i = 0; i < curve.length; i++) {
            greatest[i / merged] = i % merged == 0 ? curve[i] : Math.max(greatest[i / merged], curve[i]);
        }
        return greatest;
    }
}
