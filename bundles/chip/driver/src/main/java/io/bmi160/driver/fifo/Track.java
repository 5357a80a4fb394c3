package io.bmi160.driver.fifo;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.StreamSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One running stream's part of the {@link Timeline}: the samples that wait for their ticks. */
final class Track {
    /** Whether the held samples can be numbered from an anchor. */
    enum Verdict {
        READY,
        /** The anchor is so close to a sample that it does not tell whether that one was read. */
        AMBIGUOUS,
        /** A later frame must confirm their scale or their ticks. */
        WAITS
    }

    private static final long NEVER = Long.MAX_VALUE;

    private final ChipSensor sensor;
    private final SampleSink sink;
    private final LateFrames late;
    private StreamSettings settings;
    private int period;

    private final HeldSamples samples = new HeldSamples();
    private final Doubt doubt = new Doubt();

    /** Each sample up to here is delivered or counted. */
    private long lastTick;
    /** Whether the next sample is due one period after {@link #lastTick}. Not so after a start or a new rate. */
    private boolean onGrid;
    /** Takes over while the stream is off the grid. */
    private final FirstRun firstRun;
    /** Whether the settings were taken up without a frame that said so, and no sample has gone out since. */
    private boolean unmarked = true;

    /** Whether the filter has just started, so that its settling begins with the next sample's period. */
    private boolean filterIsNew;
    /** The samples up to here are withheld. */
    private long unsettledTick = Long.MIN_VALUE;
    /** How long that takes. */
    private long settlingTicks;

    private int unexplainedHoles;
    private @Nullable PendingChange change;
    private long stopTick = NEVER;
    private boolean silent;
    private boolean givenUp;

    Track(ChipSensor sensor, StreamSettings settings, long startTick, int lateTicks, SampleSink sink) {
        this.sensor = sensor;
        this.settings = settings;
        this.period = settings.rate.periodTicks();
        this.lastTick = startTick;
        this.late = new LateFrames(lateTicks);
        this.firstRun = new FirstRun(startTick - lateTicks());
        this.sink = sink;
    }

    StreamSettings settings() {
        return settings;
    }

    int periodTicks() {
        return period;
    }

    /** Returns whether its frames are to keep coming at the rate of its settings. */
    boolean isSteady() {
        return change == null && !isStopped() && !givenUp;
    }

    boolean isSettled() {
        return (givenUp || (onGrid && change == null && !unmarked)) && !isStopped();
    }

    boolean isChanging() {
        return change != null;
    }

    boolean isStopped() {
        return stopTick != NEVER;
    }

    /** A write made before the stream started may still leave an input-change frame, and so may one taken as done. */
    boolean toleratesChangeFrame() {
        return unmarked || givenUp;
    }

    /** Returns whether the samples have stopped coming, and that has not been dealt with. */
    boolean isSilent() {
        return silent && !givenUp;
    }

    /** Returns whether samples have gone missing for no known reason, and none has come since. */
    boolean mayBeSilent() {
        return unexplainedHoles > 0 && !givenUp;
    }

    /** Begins an outage. Whatever the stream still sends is part of it. */
    void giveUp() {
        if (!givenUp && isStopped()) {
            sink.lost(sensor.type, Gap.estimated(samplesUpTo(stopTick), LossCause.OUTAGE));
        } else if (!givenUp) {
            sink.outageBegan(sensor.type, settings, lastTick);
        }
        givenUp = true;
        change = null;
        discardHeld();
    }

    void hold(FrameRun frames, int framesAtRisk) throws ChipFault {
        if (!givenUp) {
            samples.add(sensor, frames, framesAtRisk);
        }
    }

    int held() {
        return samples.count();
    }

    /** Gives up the held samples and counts just those. */
    void dropHeld(LossCause cause) {
        sink.lost(sensor.type, Gap.exact(held(), cause));
        discardHeld();
    }

    /** Returns whether it has not begun, and nothing is held. */
    boolean awaitsFirstSample() {
        return !onGrid && held() == 0 && !isStopped() && !givenUp;
    }

    /** Returns whether it has begun with samples that no anchor has seen yet. */
    boolean hasNewFirstRun() {
        return !onGrid && held() > 1 && !firstRun.hasMetAnchor();
    }

    /** Returns whether it has run, and has certainly made fewer samples by an anchor than its rate says. */
    boolean fallsShortOf(long anchor) {
        return onGrid && !givenUp && firstTickBefore(anchor - lateTicks()) > lastTick + period;
    }

    /** Returns a tick that all held samples lie after. */
    long certainUpTo() {
        return onGrid ? lastTick : firstRun.earliestTick();
    }

    void discardHeld() {
        samples.clear();
        late.forgetSamples();
        firstRun.forgetSamples();
    }

    void expectChange(StreamSettings wanted, long anchor) {
        change = new PendingChange(wanted, anchor);
    }

    void changeWritten(long tick) {
        if (change != null) {
            change.written(tick, period, lateTicks());
        }
    }

    /** Takes up new settings whose frame should have come by now. Samples from the time in doubt will be dropped. */
    void applyChangeIfOverdue(long anchor, @Nullable LossCause cause) {
        if (change == null || anchor <= change.latestTick) {
            return;
        }
        doubt.raise(change.latestTick);
        if (cause == null) {
            // No frame was lost, so the stream may have paused, and then it cannot be counted back.
            discardHeld();
        }
        applyChange(cause == null ? LossCause.UNCERTAIN : cause);
        unmarked = true;
    }

    /** Takes up the new settings. {@code cause} says why samples with the old ones may be missing. */
    void applyChange(@Nullable LossCause cause) {
        PendingChange applied = Objects.requireNonNull(change);
        if (applied.settings.rate != settings.rate) {
            int newPeriod = applied.settings.rate.periodTicks();
            firstRun.restart(Math.max(lastTick, applied.earliestTick - lateTicks()), lastTick + period + newPeriod);
            if (cause != null) {
                // The old rate ended at about the write. Even if that is less than a period, a sample may be gone.
                sink.lost(sensor.type, Gap.estimated(Math.max(1, samplesUpTo(applied.writtenTick)), cause));
            }
            lastTick = Math.max(lastTick, cause != null ? applied.writtenTick : firstRun.earliestTick());
            period = newPeriod;
            onGrid = false;
        }
        if (applied.settings.confValue() != settings.confValue()) {
            settleFor(applied.settings.settlingTicks());
        }
        settings = applied.settings;
        change = null;
    }

    /** Withholds the samples of some ticks, from the next one on. */
    void settleFor(long ticks) {
        filterIsNew = true;
        settlingTicks = ticks;
    }

    /** The counter stepped at some time before it read {@code tick}, and no frame tells which samples came after. */
    void counterStepped(long steppedTicks, long tick) {
        lastTick += steppedTicks;
        unsettledTick += steppedTicks;
        onGrid = false;
        firstRun.restart(Long.MIN_VALUE, NEVER);
        doubt.raise(tick);
    }

    /** The samples that are still to come cannot be numbered. */
    void distrustRest() {
        onGrid = false;
    }

    void stop(long tick) {
        stopTick = tick;
    }

    /** Returns whether the stream should have a sample by a tick that has not been read. */
    boolean expectsSampleBy(long tick) {
        return !onGrid || change != null || isStopped() || firstTickBefore(tick) > lastTick + period;
    }

    int seenLateTicks() {
        return late.seenTicks();
    }

    /** Judges the held samples, given that the FIFO was empty at {@code anchor}, and that so many were ambiguous before. */
    Verdict judge(long anchor, boolean interrupted, int retries, boolean hurried) throws ChipFault {
        if (held() == 0) {
            firstRun.noneUpTo(anchor - lateTicks());
        }
        if (isStopped() || givenUp) {
            return Verdict.READY;
        }
        if (change != null) {
            return held() == 0 && !interrupted ? Verdict.READY : Verdict.WAITS;
        }
        if (isComplete(anchor)) {
            late.noteComplete();
            return Verdict.READY;
        }
        if (!onGrid && held() == 0 && !interrupted) {
            silent |= firstRun.isOverdue(anchor, period);
            return Verdict.READY;
        }
        if (held() > 0 && firstTickBefore(anchor) <= certainUpTo()) {
            throw ChipFault.suspected("The chip's FIFO held more samples than it had time to make. Check the wiring.");
        }
        boolean lacksOne = !interrupted && isComplete(anchor - period);
        if (lacksOne
                ? late.mayStillCome(anchor, period, retries)
                : late.mayMislead(anchor, period, held() == 0 ? NEVER : firstTickBefore(anchor), retries, hurried)) {
            return Verdict.AMBIGUOUS;
        }
        boolean decided = onGrid || interrupted || firstRun.isDecided(firstTickBefore(anchor), held(), period);
        return decided ? Verdict.READY : Verdict.WAITS;
    }

    /** Numbers the samples that were judged ready, and hands them on. Returns how many there were. */
    int release(long anchor, @Nullable LossCause interruption) {
        if (givenUp) {
            return 0;
        }
        if (isStopped()) {
            return releaseLast(interruption);
        }
        if (change != null || (!onGrid && held() == 0 && interruption == null)) {
            return releaseCountingOn();
        }
        long firstTick = firstTickBefore(anchor);
        int dropped = isComplete(anchor) ? 0 : samples.beforePossibleHole();
        if (interruption == null && (onGrid ? !isComplete(anchor) : firstRun.hasPaused(firstTick))) {
            // Nothing says where the hole is, so no sample has a certain tick.
            silent |= unexplainedHoles++ > 0;
            dropped = held();
        }
        dropped = Math.max(dropped, doubt.take(held(), firstTick, period));
        long keptTick = firstTick + (long) dropped * period;
        LossCause cause = interruption == null ? LossCause.UNCERTAIN : interruption;
        if (onGrid) {
            sink.lost(sensor.type, Gap.exact(samplesUpTo(keptTick - 1), cause));
        } else if (interruption != null || dropped > 0) {
            sink.lost(sensor.type, Gap.estimated(samplesUpTo(keptTick - 1), cause));
        }
        onGrid |= held() > 0;
        lastTick = onGrid ? anchor & -period : Math.max(lastTick, anchor & -period);
        return handOn(dropped, keptTick);
    }

    /** Numbers the held samples from the last one on, without an anchor to confirm it. */
    int releaseCountingOn() {
        if (givenUp) {
            return 0;
        }
        if (!onGrid && held() > 0) {
            // There is nothing to count from. Only the magnetometer starts while another stream may change.
            dropHeld(LossCause.UNCERTAIN);
        }
        long firstTick = lastTick + period;
        lastTick += (long) held() * period;
        return handOn(0, firstTick);
    }

    private int releaseLast(@Nullable LossCause interruption) {
        if (interruption != null || held() > samplesUpTo(stopTick) || (!onGrid && held() > 0)) {
            discardHeld();
            LossCause cause = interruption == null ? LossCause.UNCERTAIN : interruption;
            sink.lost(sensor.type, Gap.estimated(samplesUpTo(stopTick), cause));
        }
        return releaseCountingOn();
    }

    private int handOn(int from, long firstTick) {
        int count = held() - from;
        if (filterIsNew && count > 0) {
            filterIsNew = false;
            unsettledTick = firstTick + settlingTicks - 1;
        }
        int unsettled = firstTick > unsettledTick ? 0 : (int) Math.min(count, (unsettledTick - firstTick) / period + 1);
        sink.lost(sensor.type, Gap.exact(unsettled, LossCause.SETTLING));
        sink.samples(
                sensor.type,
                settings,
                samples,
                from + unsettled,
                count - unsettled,
                firstTick + (long) unsettled * period);
        discardHeld();
        if (count > 0) {
            unexplainedHoles = 0;
            unmarked = false;
        }
        return count;
    }

    boolean isComplete(long anchor) {
        return onGrid && firstTickBefore(anchor) == lastTick + period;
    }

    /** Returns the first held sample's tick if the last one is the newest that the chip had made by the anchor. */
    private long firstTickBefore(long anchor) {
        return (anchor & -period) - (held() - 1L) * period;
    }

    private int lateTicks() {
        return late.mostTicks(period);
    }

    private long samplesUpTo(long tick) {
        return Math.max(0, (tick & -period) - (lastTick & -period)) >> Integer.numberOfTrailingZeros(period);
    }
}
