package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.job.ChipJobs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** The self-tests that features bring with them, such as the magnetometer's. */
final class FeatureTests {
    private FeatureTests() {}

    static List<SelfTestCheck> run(List<ChipFeature> features, ChipJobs jobs) throws InterruptedException {
        List<SelfTestCheck> checks = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (ChipFeature feature : features) {
            // The driver runs only the first of a kind.
            Optional<Future<List<SelfTestCheck>>> test =
                    names.add(feature.name()) ? feature.requestSelfTest() : Optional.empty();
            if (test.isPresent()) {
                checks.addAll(await(feature.name(), test.get(), jobs));
            }
        }
        return checks;
    }

    private static List<SelfTestCheck> await(String name, Future<List<SelfTestCheck>> test, ChipJobs jobs)
            throws InterruptedException {
        try {
            return jobs.await(test)
                    ? test.get()
                    : failed(name, "Its test did not run. 'status' shows what holds it up.");
        } catch (ExecutionException failure) {
            return failed(
                    name,
                    String.valueOf(Objects.requireNonNull(failure.getCause()).getMessage()));
        } finally {
            test.cancel(false);
        }
    }

    private static List<SelfTestCheck> failed(String name, String problem) {
        return Collections.singletonList(SelfTestCheck.of(name, false).withProblem(problem));
    }
}
