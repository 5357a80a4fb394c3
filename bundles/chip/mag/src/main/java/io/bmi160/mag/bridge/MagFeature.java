package io.bmi160.mag.bridge;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.calibration.Correction;
import io.bmi160.mag.settings.Address;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The magnetometer as the driver sees it, and the place where other threads meet the chip's. Its sensor never changes. */
final class MagFeature implements ChipFeature {
    private final String sensor;
    private final Link link;
    private final List<CompletableFuture<List<SelfTestCheck>>> selfTests = new CopyOnWriteArrayList<>();

    private volatile Plan newest;
    private volatile @Nullable FeatureHost host;
    private volatile @Nullable Correction correction;
    private volatile @Nullable String problem;

    private Plan declared;
    private boolean hasWorked;

    MagFeature(Plan plan) {
        sensor = plan.settings.sensor;
        newest = plan;
        declared = plan;
        link = new Link(plan, this::refresh);
    }

    void follow(Plan plan) {
        newest = plan;
        refresh();
    }

    Future<List<SelfTestCheck>> selfTest() {
        return request((checks, answer) -> {
            if (checks.isEmpty()) {
                answer.completeExceptionally(
                        new MagException("The model " + declared.settings.model + " has no self-test."));
            } else {
                answer.complete(checks);
            }
        });
    }

    @Override
    public Optional<Future<List<SelfTestCheck>>> requestSelfTest() {
        return Optional.of(request((checks, answer) ->
                answer.complete(checks.stream().map(MagFeature::asSensorCheck).collect(Collectors.toList()))));
    }

    /** Fails the self-tests that have not run. */
    void retire() {
        MagException failure = new MagException("The magnetometer was turned off before its self-test.");
        selfTests.forEach(request -> request.completeExceptionally(failure));
    }

    Optional<Correction> correction() {
        return Optional.ofNullable(correction);
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public String name() {
        return "mag";
    }

    @Override
    public void attach(FeatureHost newHost) {
        host = newHost;
    }

    @Override
    public void declare(ChipSettings chip, Demands demands) {
        declared = newest;
        MagSettings settings = declared.settings;
        correction = new Correction(settings.model, declared.stored.calibrationOf(settings.model), settings.axes, chip);
        SecondaryBus.declare(demands, settings.rateHz);
        if (!hasWorked) {
            // The other streams start first, and a status may be taken at their first samples.
            tell(Objects.requireNonNull(host));
        }
    }

    @Override
    public void restart() {
        link.restart();
    }

    @Override
    public long work(ChipAccess chip) throws IOException {
        link.follow(chip, declared);
        runSelfTests(chip);
        long nextNanos = link.work(chip, Objects.requireNonNull(correction));
        problem = link.problem().orElse(null);
        hasWorked = true;
        tell(Objects.requireNonNull(host));
        return nextNanos;
    }

    @Override
    public void leave(ChipAccess chip) throws IOException {
        link.close(chip);
    }

    /** Cancelling the answer takes the request back. */
    @SuppressWarnings("FutureReturnValueIgnored") // The answer is the one that counts.
    private <T> Future<T> request(BiConsumer<List<SelfTestCheck>, CompletableFuture<T>> answerer) {
        CompletableFuture<List<SelfTestCheck>> request = new CompletableFuture<>();
        CompletableFuture<T> answer = new CompletableFuture<>();
        request.whenComplete((checks, failure) -> {
            if (failure == null) {
                answerer.accept(checks, answer);
            } else {
                answer.completeExceptionally(failure);
            }
        });
        answer.whenComplete((result, failure) -> request.cancel(false));
        selfTests.removeIf(Future::isDone);
        selfTests.add(request);
        refresh();
        return answer;
    }

    private static SelfTestCheck asSensorCheck(SelfTestCheck check) {
        String name = "mag." + check.name();
        SelfTestCheck named = Double.isNaN(check.min())
                ? SelfTestCheck.of(name, check.passed())
                : SelfTestCheck.ofFigure(name, check.value(), check.min(), check.max(), check.unit());
        return check.problem().map(named::withProblem).orElse(named);
    }

    private void refresh() {
        Optional.ofNullable(host).ifPresent(FeatureHost::refresh);
    }

    /** One run answers all who wait. After a fault of the bus they wait on. */
    private void runSelfTests(ChipAccess chip) throws IOException {
        selfTests.removeIf(Future::isDone);
        List<CompletableFuture<List<SelfTestCheck>>> waiting = new ArrayList<>(selfTests);
        if (waiting.isEmpty()) {
            return;
        }
        try {
            List<SelfTestCheck> checks = link.selfTest(chip);
            waiting.forEach(request -> request.complete(checks));
        } catch (MagException failure) {
            waiting.forEach(request -> request.completeExceptionally(failure));
        }
    }

    private void tell(FeatureHost driver) {
        driver.report(status());
        List<String> warnings = new ArrayList<>();
        link.problem().ifPresent(warnings::add);
        declared.stored.problemFor(declared.settings.model).ifPresent(warnings::add);
        if (warnings.isEmpty()) {
            driver.clearWarning();
        } else {
            driver.warn(String.join(" ", warnings));
        }
    }

    private Map<String, String> status() {
        MagSettings settings = declared.settings;
        Optional<MagReadout> readout = link.readout();
        Map<String, String> values = new LinkedHashMap<>();
        values.put("state", !hasWorked ? "starting" : link.problem().isPresent() ? "retrying" : "running");
        values.put("rate.hz", ConfigValues.format(settings.rateHz));
        values.put("model", settings.model);
        values.put("address", Address.format(link.address().orElse(settings.address)));
        values.put(
                "preset",
                readout.map(MagReadout::preset).orElse(settings.preset).label());
        values.put("axes", settings.axes.toString());
        readout.ifPresent(running -> {
            double delayMillis = 1e3 / settings.rateHz - running.measurementNanos() / 2e6;
            values.put("delay.ms", ConfigValues.format(Math.rint(10 * delayMillis) / 10));
        });
        Optional<Calibration> calibration = declared.stored.calibrationOf(settings.model);
        values.put("calibrated", String.valueOf(calibration.isPresent()));
        calibration.ifPresent(inForce -> values.put("calibration.id", inForce.id()));
        return values;
    }
}
