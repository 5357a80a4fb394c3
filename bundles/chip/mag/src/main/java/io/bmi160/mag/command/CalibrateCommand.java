package io.bmi160.mag.command;

import static io.bmi160.kit.result.ResultValues.rounded;

import io.bmi160.api.Vector3;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.mag.MagException;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.calibration.Calibrator;
import io.bmi160.mag.component.MagParts;
import io.bmi160.mag.settings.MagSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** {@code calibrate mag}. It replaces stored state and needs someone at the device, so it is not for remote use. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class CalibrateCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of(
                    "calibrate mag", "Find and store the magnetometer's hard- and soft-iron correction")
            .withSeconds()
            .withOption("--field-ut", "UT", "the true strength of the field here, in microtesla")
            .withFlag("--clear", "remove the stored calibration instead");
    private static final double DEFAULT_SECONDS = 120;
    private static final String UNCHANGED = " The stored calibration, if any, stays as it was.";

    private final MagParts parts;

    /** Called by Declarative Services. */
    @Activate
    public CalibrateCommand(@Reference MagParts parts) {
        this.parts = parts;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        if (invocation.has("--clear") && (invocation.has("--field-ut") || invocation.has("--seconds"))) {
            throw CommandException.wrongUsage(
                    "--clear measures nothing, so it takes neither --field-ut nor --seconds.");
        }
        return run(invocation, parts.require(ChipRequirement.sensorOf(MagSettings.PART, invocation)));
    }

    /** Runs the command on one sensor's part. */
    public static int run(Invocation invocation, MagPart part)
            throws CommandException, IOException, InterruptedException {
        OptionalDouble field =
                invocation.number("--field-ut", Calibrator.WEAKEST_MICROTESLA, Calibrator.STRONGEST_MICROTESLA);
        if (invocation.has("--clear")) {
            clear(invocation, part);
            return DONE;
        }
        if (!part.chipFeature().isPresent()) {
            throw CommandException.failed(part.problem().orElse(""));
        }
        // Better now than after a minute of turning.
        part.calibrationFile().requireWritable();
        Calibration calibration = measure(invocation, part, field);
        part.calibrate(Optional.of(calibration));
        print(invocation, part, calibration);
        return DONE;
    }

    private static Calibration measure(Invocation invocation, MagPart part, OptionalDouble field)
            throws CommandException, InterruptedException {
        SampleCollector collector = new SampleCollector(part, invocation);
        try {
            if (!collect(invocation, collector)) {
                throw CommandException.failed(
                        "Stopped at " + collector.calibrator.coveragePercent() + " % of the sphere." + UNCHANGED);
            }
            return collector.calibrator.calibrate(collector.model(), field);
        } catch (MagException | IOException refusal) {
            // The simulator gives a field that its recording lacks as an overflow.
            boolean lacksField = invocation.isReplay() && collector.calibrator.coveragePercent() == 0;
            throw CommandException.failed((lacksField
                            ? "The recording has no field that turns. Give one with mx_ut, my_ut and mz_ut."
                            : refusal.getMessage())
                    + UNCHANGED);
        }
    }

    /** Returns false if the user gave up. */
    private static boolean collect(Invocation invocation, SampleCollector collector)
            throws CommandException, IOException, InterruptedException {
        boolean endsByItself = invocation.has("--seconds") || invocation.isReplay();
        try {
            return invocation.stream(endsByItself ? invocation.seconds() : DEFAULT_SECONDS, collector);
        } catch (SampleCollector.Complete covered) {
            return true;
        }
    }

    private static void clear(Invocation invocation, MagPart part) throws IOException {
        boolean cleared = part.calibrate(Optional.empty());
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", part.sensor());
        result.put("cleared", cleared);
        invocation.print(result, cleared ? "Removed " + part.calibrationFile() + "." : "No calibration was stored.");
    }

    private static void print(Invocation invocation, MagPart part, Calibration calibration) {
        Vector3 offset = calibration.offsetMicrotesla;
        List<List<Double>> rows = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            rows.add(Arrays.asList(
                    rounded(calibration.matrix.at(row, 0), 4),
                    rounded(calibration.matrix.at(row, 1), 4),
                    rounded(calibration.matrix.at(row, 2), 4)));
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", part.sensor());
        result.put("coverage_percent", calibration.coveragePercent);
        result.put("field_ut", rounded(calibration.fieldMicrotesla, 2));
        result.put("residual_ut", rounded(calibration.residualMicrotesla, 2));
        result.put("offset_ut", new Vector3(rounded(offset.x(), 2), rounded(offset.y(), 2), rounded(offset.z(), 2)));
        result.put("matrix", rows);
        result.put("file", part.calibrationFile().toString());
        invocation.print(
                result,
                String.format(
                                Locale.ROOT,
                                "Covered %d %% of the sphere. The field is %.1f uT, and the readings scatter by %.2f uT.",
                                calibration.coveragePercent,
                                calibration.fieldMicrotesla,
                                calibration.residualMicrotesla)
                        + String.format(
                                Locale.ROOT, "\nHard iron  %.1f, %.1f, %.1f uT", offset.x(), offset.y(), offset.z())
                        + "\nSoft iron  " + rows + "\nStored in " + part.calibrationFile() + ".");
    }
}
