package io.bmi160.mag.bridge;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.mag.MagException;
import io.bmi160.mag.calibration.Correction;
import io.bmi160.mag.settings.Address;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The magnetometer as the driver sees it, and the place where other threads meet the chip's. Its sensor never changes. */
final class MagFeature implements ChipFeature {
    private final Connection connection;
    /** The answers that are asked for, each with what completes it from the checks. */
    private final Map<CompletableFuture<?>, Consumer<List<SelfTestCheck>>> selfTests = new ConcurrentHashMap<>();

    private volatile MagPlan newest;
    private volatile @Nullable FeatureHost host;
    private volatile @Nullable Correction correction;
    private volatile @Nullable String problem;

    private MagPlan declared;
    private boolean hasWorked;

    MagFeature(MagPlan plan) {
        newest = plan;
        declared = plan;
        connection = new Connection(plan, this::refresh);
    }

    void follow(MagPlan plan) {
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
    void cancelSelfTests() {
        MagException failure = new MagException("The magnetometer was turned off before its self-test.");
        selfTests.keySet().forEach(answer -> answer.completeExceptionally(failure));
    }

    Optional<Correction> correction() {
        return Optional.ofNullable(correction);
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public String sensor() {
        return newest.settings.sensor;
    }

    @Override
    public String name() {
        return MagSettings.PART.name();
    }

    @Override
    public void attach(FeatureHost newHost) {
        host = newHost;
    }

    @Override
    public void declare(ChipSettings chip, Demands demands) {
        declared = newest;
        MagSettings settings = declared.settings;
        correction = new Correction(settings.model, declared.calibration, settings.axes, chip);
        SecondaryBus.declare(demands, settings.rateHz);
        if (!hasWorked) {
            // The other streams start first, and a status may be taken at their first samples.
            report(Objects.requireNonNull(host));
        }
    }

    @Override
    public void restart() {
        connection.restart();
    }

    @Override
    public long work(ChipAccess chip) throws IOException {
        connection.follow(chip, declared);
        runSelfTests(chip);
        long nextNanos = connection.work(chip, Objects.requireNonNull(correction));
        problem = connection.problem().orElse(null);
        hasWorked = true;
        report(Objects.requireNonNull(host));
        return nextNanos;
    }

    @Override
    public void leave(ChipAccess chip) throws IOException {
        connection.close(chip);
    }

    /** Cancelling the answer takes the request back. */
    private <T> Future<T> request(BiConsumer<List<SelfTestCheck>, CompletableFuture<T>> answerer) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        selfTests.keySet().removeIf(Future::isDone);
        selfTests.put(answer, checks -> answerer.accept(checks, answer));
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
        selfTests.keySet().removeIf(Future::isDone);
        Map<CompletableFuture<?>, Consumer<List<SelfTestCheck>>> waiting = new HashMap<>(selfTests);
        if (waiting.isEmpty()) {
            return;
        }
        try {
            List<SelfTestCheck> checks = connection.selfTest(chip);
            waiting.values().forEach(answerer -> answerer.accept(checks));
        } catch (MagException failure) {
            waiting.keySet().forEach(answer -> answer.completeExceptionally(failure));
        }
    }

    private void report(FeatureHost driver) {
        driver.report(status());
        List<String> warnings = new ArrayList<>();
        connection.problem().ifPresent(warnings::add);
        declared.calibrationProblem.ifPresent(warnings::add);
        if (warnings.isEmpty()) {
            driver.clearWarning();
        } else {
            driver.warn(String.join(" ", warnings));
        }
    }

    private Map<String, String> status() {
        MagSettings settings = declared.settings;
        Optional<MagStream> stream = connection.stream();
        Map<String, String> values = new LinkedHashMap<>();
        values.put("state", !hasWorked ? "starting" : connection.problem().isPresent() ? "retrying" : "running");
        values.put("rate.hz", ConfigValues.format(settings.rateHz));
        values.put("model", settings.model);
        values.put("address", Address.format(connection.address().orElse(settings.address)));
        values.put(
                "preset",
                stream.map(running -> running.readout.preset())
                        .orElse(settings.preset)
                        .label());
        values.put("axes", settings.axes.toString());
        stream.ifPresent(running ->
                values.put("delay.ms", ConfigValues.format(Math.rint(running.delayNanos() / 1e5) / 10)));
        values.put("calibrated", String.valueOf(declared.calibration.isPresent()));
        declared.calibration.ifPresent(inForce -> values.put("calibration.id", inForce.id()));
        return values;
    }
}
