package io.bmi160.vibration.internal.learning;

import io.bmi160.support.state.StoredFields;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How far the unattended learning has come, as it is stored. Immutable. */
final class LearningState {
    static final int FORMAT_VERSION = 1;
    static final LearningState NEW =
            new LearningState(0, BaselineTable.EMPTY, BaselineTable.EMPTY, BaselineTable.EMPTY, 0, Rise.NONE);

    private static final String RUN_MILLIS = "run.ms";
    private static final String FINISHED = "speed";
    private static final String FIRST = "first";
    private static final String MEAN = "mean";
    private static final String CONFIRMED = "first.confirmed";
    /** A baseline ends no further above its speed's first run than this, so that it cannot follow a fault. */
    private static final double MOST_DRIFT = 1.1;

    /** The running time that has counted. */
    final double seconds;
    /** What earlier learning ended with. It is in force, and never changes. */
    final BaselineTable finished;
    /** The first steady run at each speed that is being learned. */
    final BaselineTable firstRuns;
    /** The mean of all windows at each of these speeds, in the same order. */
    private final BaselineTable means;

    /** After so many of the first runs, the machine was seen to be unchanged. A later one may hold a new fault. */
    private final int confirmed;

    final Rise rise;

    private LearningState(
            double seconds,
            BaselineTable finished,
            BaselineTable firstRuns,
            BaselineTable means,
            int confirmed,
            Rise rise) {
        this.seconds = seconds;
        this.finished = finished;
        this.firstRuns = firstRuns;
        this.means = means;
        this.confirmed = confirmed;
        this.rise = rise;
    }

    static LearningState parse(StoredFields fields) {
        BaselineTable firstRuns = BaselineTable.parse(fields, FIRST);
        LearningState state = new LearningState(
                fields.wholeNumber(RUN_MILLIS, 0, Long.MAX_VALUE) / 1000.0,
                BaselineTable.parse(fields, FINISHED),
                firstRuns,
                BaselineTable.parse(fields, MEAN),
                (int) fields.wholeNumber(CONFIRMED, 0, firstRuns.all.size()),
                Rise.parse(fields));
        if (state.firstRuns.all.size() != state.means.all.size()) {
            throw new IllegalArgumentException("has no mean for each first run");
        }
        return state;
    }

    Map<String, String> content() {
        Map<String, String> content = rise.content();
        content.put(RUN_MILLIS, String.valueOf((long) Math.ceil(seconds * 1000)));
        content.put(CONFIRMED, String.valueOf(confirmed));
        content.putAll(finished.content(FINISHED));
        content.putAll(firstRuns.content(FIRST));
        content.putAll(means.content(MEAN));
        return content;
    }

    LearningState after(double moreSeconds, Rise nextRise) {
        return new LearningState(seconds + moreSeconds, finished, firstRuns, means, confirmed, nextRise);
    }

    LearningState withFirstRun(Baseline run) {
        List<Baseline> moreRuns = new ArrayList<>(firstRuns.all);
        List<Baseline> moreMeans = new ArrayList<>(means.all);
        moreRuns.add(run);
        moreMeans.add(run);
        return new LearningState(
                seconds, finished, new BaselineTable(moreRuns), new BaselineTable(moreMeans), confirmed, rise);
    }

    boolean isConfirmed(Baseline firstRun) {
        return firstRuns.all.subList(0, confirmed).contains(firstRun);
    }

    LearningState allConfirmed() {
        return new LearningState(seconds, finished, firstRuns, means, firstRuns.all.size(), rise);
    }

    LearningState withoutUnconfirmed() {
        BaselineTable fewerRuns = new BaselineTable(firstRuns.all.subList(0, confirmed));
        BaselineTable fewerMeans = new BaselineTable(means.all.subList(0, confirmed));
        return new LearningState(seconds, finished, fewerRuns, fewerMeans, confirmed, rise);
    }

    /** Adds a window to the mean that belongs to one of the first runs. */
    LearningState withWindow(Baseline firstRun, Baseline window) {
        List<Baseline> next = new ArrayList<>(means.all);
        int index = firstRuns.all.indexOf(firstRun);
        next.set(index, next.get(index).plus(window));
        return new LearningState(seconds, finished, firstRuns, new BaselineTable(next), confirmed, rise);
    }

    /** Drops what is not finished, and its hours. */
    LearningState startedOver() {
        return new LearningState(0, finished, BaselineTable.EMPTY, BaselineTable.EMPTY, 0, Rise.NONE);
    }

    /** Puts what was gathered in force. */
    LearningState finish() {
        List<Baseline> learned = new ArrayList<>();
        for (int i = 0; i < means.all.size(); i++) {
            learned.add(means.all.get(i).atMost(MOST_DRIFT, firstRuns.all.get(i)));
        }
        BaselineTable all = finished.with(new BaselineTable(learned));
        return new LearningState(seconds, all, BaselineTable.EMPTY, BaselineTable.EMPTY, 0, Rise.NONE);
    }
}
