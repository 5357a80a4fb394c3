package io.bmi160.events.flags;

import io.bmi160.api.feature.FeatureHost;
import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.EngineSetup;
import io.bmi160.events.engine.FlagSpec;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Makes events of the flags of the running engines. It is for the chip's thread alone. */
public final class FlagReader {
    private final FeatureHost host;
    private List<Detector> detectors = Collections.emptyList();
    private long timedLatchNanos;
    private LatchReset reset = new LatchReset(detectors);

    /** Starts without engines. */
    public FlagReader(FeatureHost host) {
        this.host = host;
    }

    /**
     * Turns to these engines. One that ran before remembers its condition, so that a change repeats no event.
     *
     * @param timedLatchNanos how long the chip holds a flag, or 0 if it does so until a reset
     */
    public void follow(List<EngineSetup> setups, long timedLatchNanos) {
        this.timedLatchNanos = timedLatchNanos;
        detectors = setups.stream().map(this::detectorFor).collect(Collectors.toList());
        reset = new LatchReset(detectors);
    }

    /** Publishes the events of one read, and returns whether the latch is to be reset. */
    public boolean read(InterruptStatus status) {
        for (int i = 0; i < detectors.size(); i++) {
            Detector detector = detectors.get(i);
            if (detector.update(status)) {
                publish(detector, status.flags());
            }
        }
        return timedLatchNanos == 0 && reset.isDue(status);
    }

    private void publish(Detector source, int flags) {
        host.publish(source.engine.type, source.eventNanos, source.uncertaintyNanos, source.spec.details(flags));
        if (source.engine != Engine.NO_MOTION) {
            detectors.forEach(Detector::onMotion);
        }
    }

    private Detector detectorFor(EngineSetup setup) {
        Detector detector = detectors.stream()
                .filter(running -> running.engine == setup.engine)
                .findFirst()
                .orElseGet(() -> newDetector(setup.engine, setup.spec()));
        detector.spec = setup.spec();
        return detector;
    }

    private Detector newDetector(Engine engine, FlagSpec spec) {
        switch (engine) {
            case STEP:
            case SINGLE_TAP:
            case DOUBLE_TAP:
                return new Detector(engine, spec);
            case ORIENTATION:
            case FLAT:
                return new PoseDetector(engine, spec);
            case NO_MOTION:
                return new NoMotionDetector(spec, () -> timedLatchNanos);
            default:
                return new ConditionDetector(engine, spec);
        }
    }
}
