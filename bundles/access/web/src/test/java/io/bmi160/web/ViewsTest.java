package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private static Reading measured(String name, String unit, double value) {
        return Reading.of(ReadingSpec.measurement(name, unit, "A level"), Instant.EPOCH, value);
    }

    @Test
    void metricsHaveBaseUnitsAndEscapedLabelsAndLeaveOutWhatIsMissing() throws Exception {
        try (Served served = new Served(Map.of())) {
            served.sources.sensors.add(new Served.NamedSensor("a\"b\\c\nd"));
            served.offer(
                    measured("velocity.mmps", "mm/s", 4.1),
                    measured("run.hours", "h", 2),
                    measured("field.ut", "µT", 48),
                    measured("wait.ms", "ms", 500),
                    measured("wait.s", "s", 0.5),
                    measured("knock.count", "", 3),
                    measured("broken.hz", "Hz", Double.NaN),
                    Reading.of(ReadingSpec.counter("steps", "Steps"), Instant.EPOCH, Long.MAX_VALUE),
                    Reading.of(ReadingSpec.flag("running", "Whether"), Instant.EPOCH, true),
                    Reading.of(ReadingSpec.text("state", "Two\nlines"), Instant.EPOCH, "\"up\""));
            String metrics = served.get("/metrics").body();
            assertThat(metrics.lines())
                    .doesNotHaveDuplicates()
                    .contains(
                            "bmi160_sensors 2",
                            "bmi160_velocity_meters_per_second{sensor=\"imu0\"} 0.0041",
                            "bmi160_run_seconds{sensor=\"imu0\"} 7200.0",
                            "bmi160_field_teslas{sensor=\"imu0\"} 4.8E-5",
                            "bmi160_wait_seconds{sensor=\"imu0\"} 0.5",
                            "bmi160_knock_count_value{sensor=\"imu0\"} 3.0",
                            "# TYPE bmi160_steps_total counter",
                            "bmi160_steps_total{sensor=\"imu0\"} 9223372036854775807",
                            "bmi160_running{sensor=\"a\\\"b\\\\c\\nd\"} 1",
                            "# HELP bmi160_state_info Two\\nlines (reading state)",
                            "bmi160_state_info{sensor=\"imu0\",value=\"\\\"up\\\"\"} 1");
            assertThat(metrics).doesNotContain("broken");
        }
    }

    @Test
    void textsThatKeepChangingMakeFewSeries() throws Exception {
        try (Served served = new Served(Map.of())) {
            Set<String> series = new HashSet<>();
            for (int scrape = 0; scrape < 60; scrape++) {
                served.sources.readings.clear();
                served.offer(
                        text("reason", "imu0 at 0x68 has " + scrape + ".5 mm/s, above -" + scrape + "."),
                        text("file", "imu0-0000" + (10 + scrape) + "-20270101T0000" + (10 + scrape) + "Z.csv"),
                        text("made.up", "x".repeat(scrape + 1)),
                        text("version", "1.0.0"));
                served.get("/metrics").body().lines().forEach(series::add);
            }
            assertThat(series)
                    .filteredOn(line -> line.matches("bmi160_(reason|file|version)_info.*"))
                    .containsExactlyInAnyOrder(
                            "bmi160_reason_info{sensor=\"imu0\",value=\"imu0 at 0x68 has # mm/s, above #.\"} 1",
                            "bmi160_file_info{sensor=\"imu0\",value=\"imu0-#-#T#Z.csv\"} 1",
                            "bmi160_version_info{sensor=\"imu0\",value=\"1.0.0\"} 1");
            assertThat(series)
                    .filteredOn(line -> line.startsWith("bmi160_made_up_info"))
                    .hasSize(TextLabels.MOST_VALUES + 1)
                    .contains("bmi160_made_up_info{sensor=\"imu0\",value=\"other\"} 1");
        }
    }

    private static Reading text(String name, String value) {
        return Reading.of(ReadingSpec.text(name, "A text"), Instant.EPOCH, value);
    }

    @Test
    void aPartThatThrowsCostsOnlyItsOwnShare() throws Exception {
        try (Served served = new Served(Map.of())) {
            served.offer((Reading) null);
            served.offer(measured("level", "", 1));
            served.sources.spectra.add(sensor -> {
                throw new IllegalStateException("broken");
            });
            assertThat(served.get("/api/live?sensor=imu0").status()).isEqualTo(200);
            assertThat(served.get("/api/spectrum?sensor=imu0").status()).isEqualTo(500);
            assertThat(served.get("/api/state?sensor=imu0&all=true")
                            .json()
                            .at("/shown/all_readings/0/2")
                            .asDouble())
                    .isEqualTo(1);
        }
    }

    @Test
    void aThinnedSpectrumKeepsItsPeak() throws Exception {
        try (Served served = new Served(Map.of())) {
            double[] lines = new double[8193];
            lines[4999] = 3;
            served.sources.spectra.add(sensor -> SpectrumReading.missing("Not here"));
            served.sources.spectra.add(
                    sensor -> SpectrumReading.of(0.1, "g", Map.of("x", lines)).flawed("Clipped"));
            JsonNode spectrum = served.get("/api/spectrum?sensor=imu0").json();
            List<Double> curve = spectrum.at("/curves/x")
                    .valueStream()
                    .map(JsonNode::asDouble)
                    .toList();
            double peakHz = spectrum.get("first_hz").asDouble()
                    + curve.indexOf(3.0) * spectrum.get("step_hz").asDouble();
            assertThat(curve).hasSizeLessThanOrEqualTo(SpectrumView.MOST_LINES);
            assertThat(peakHz).isCloseTo(499.9, within(0.4));
            assertThat(spectrum.get("problem").asText()).isEqualTo("Clipped");
        }
    }
}
