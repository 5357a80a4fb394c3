package io.bmi160.steps.internal;

import io.bmi160.steps.StepTotal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The total at one moment. Immutable. */
public final class Total implements StepTotal {
    /** The steps since the component started, which no reset changes. */
    final long counted;

    private final long steps;
    private final boolean complete;
    private final @Nullable String problem;

    Total(long steps, long counted, boolean complete, @Nullable String problem) {
        this.steps = steps;
        this.counted = counted;
        this.complete = complete;
        this.problem = problem;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public boolean isComplete() {
        return complete;
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public String toString() {
        return steps + (steps == 1 ? " step" : " steps") + (complete ? "" : ", and earlier ones that are not known");
    }
}
