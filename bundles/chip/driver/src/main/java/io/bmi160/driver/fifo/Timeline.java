package io.bmi160.driver.fifo;

import io.bmi160.api.LossCause;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.StreamSettings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each sample its tick, and counts those that are missing.
 *
 * <p>Frames carry no time. But a stream's samples fall on the multiples of its period, so an <em>anchor</em>, a tick at
 * which the FIFO was empty, gives the tick of the last sample read. Samples are held until an anchor comes, which is
 * normally at the end of the same transfer. If counting on from the previous sample leads to that tick, nothing is
 * missing. If it does not, the samples since the known interruption are counted back from the anchor, and the ticks in
 * between are the loss: exact, however long the interruption was.
 *
 * <p>Whoever changes the chip's streams tells the timeline. After a failed transfer, such a call may be repeated.
 */
public final class Timeline implements FrameSink {
    /**
     * A full FIFO can overflow once more while its first frames are being read, and the datasheet does not say which
     * frame goes then. So if something is missing, the hole may be behind these.
     */
    private static final int FRAMES_AT_RISK = 2;

    /** On a nearly full bus the FIFO is seldom empty. So that the wait stays short, a retry counts once more for each 4 ms. */
    private static final int RETRY_TICKS = 96;

    private static final ChipSensor[] SENSORS = ChipSensor.values();

    private final SampleSink sink;
    private final int lateTicks;
    private final @Nullable Track[] tracks = new Track[SENSORS.length];
    private @Nullable LossCause interruption;
    private @Nullable SleepGate gate;
    private int framesAtRisk;
    /** How many gyroscope samples have followed the last frame that both sensors shared; negative if that is unknown. */
    private int gyroSamplesAlone = -1;

    private long lastAnchor;
    /** No anchor counts before this: the last frame of a stopped stream may still come, or times are not known yet. */
    private long holdTick = Long.MIN_VALUE;
    /** How many anchors have been ambiguous since the last release or interruption. */
    private int retries;

    private boolean awaitsAnotherAnchor;
    /** Whether frames go missing so often that samples are lost while they wait for a better anchor. */
    private boolean hurried;

    private int seenLateTicks;
    private boolean counterHasStepped;
    private long releasedSamples;

    /** Starts with no streams. A sample may reach the FIFO up to {@code lateTicks} after its own tick. */
    public Timeline(SampleSink sink, int lateTicks) {
        this.sink = sink;
        this.lateTicks = lateTicks;
    }

    @Override
    public void data(FrameRun frames) throws ChipFault {
        for (ChipSensor sensor : SENSORS) {
            if (frames.has(sensor)) {
                Track track = tracks[sensor.ordinal()];
                if (track == null) {
                    throw ChipFault.suspected("The chip's FIFO held data of a sensor that is off. Check the wiring.");
                }
                track.hold(frames, framesAtRisk);
            }
        }
        if (frames.has(ChipSensor.ACCEL)) {
            gyroSamplesAlone = frames.has(ChipSensor.GYRO) && framesAtRisk < frames.count() ? 0 : -1;
        } else if (frames.has(ChipSensor.GYRO) && gyroSamplesAlone >= 0) {
            gyroSamplesAlone += frames.count();
        }
        framesAtRisk = Math.max(0, framesAtRisk - frames.count());
    }

    @Override
    public void skipped() {
        interrupt(LossCause.FIFO_OVERFLOW);
        framesAtRisk = Math.max(framesAtRisk, FRAMES_AT_RISK);
    }

    /** If something is missing when samples are next released, all frames until then are given up as well. */
    void distrustUntilRelease() {
        framesAtRisk = Short.MAX_VALUE;
    }

    @Override
    public void inputChanged(int bits) throws ChipFault {
        gyroSamplesAlone = -1;
        for (ChipSensor sensor : SENSORS) {
            Track track = tracks[sensor.ordinal()];
            if (track == null || (bits & sensor.inputChangeBits()) == 0) {
                continue;
            }
            if (track.isChanging()) {
                changeAtThisFrame(track);
            } else if (track.toleratesChangeFrame()) {
                track.discardHeld();
            } else {
                throw ChipFault.suspected("The " + sensor.noun + "'s settings changed unasked. Check the wiring, and"
                        + " that no other program uses the chip.");
            }
        }
    }

    /** Frames may be missing from here on. Those held so far will never meet their anchor. */
    void interrupt(LossCause cause) {
        hurried |= retries > 0 && interruption == LossCause.FIFO_OVERFLOW && cause == LossCause.FIFO_OVERFLOW;
        retries = 0;
        interruption = cause;
        gyroSamplesAlone = -1;
        for (Track track : tracks) {
            if (track != null) {
                track.discardHeld();
            }
        }
    }

    /**
     * The FIFO was empty at this tick. All streams are released together or not at all.
     *
     * @return false if another anchor is needed, a few ticks later
     */
    boolean anchor(long counterTick) throws ChipFault {
        if (holdsAt(counterTick)) {
            return false;
        }
        long tick = awaitsAnotherAnchor ? byFramePattern(counterTick) : counterTick;
        boolean waits = false;
        boolean ambiguous = false;
        if (awaitsAnotherAnchor && retries > 0) {
            retries += (int) ((tick - lastAnchor) / RETRY_TICKS);
        }
        lastAnchor = tick;
        framesAtRisk = framesAtRisk > FRAMES_AT_RISK ? framesAtRisk : 0;
        if (gate != null) {
            gate.review(running(ChipSensor.GYRO), tick, interruption != null);
        }
        for (Track track : tracks) {
            if (track != null) {
                track.applyChangeIfOverdue(tick, interruption);
            }
        }
        for (Track track : tracks) {
            Track.Verdict verdict =
                    track == null ? Track.Verdict.READY : track.judge(tick, interruption != null, retries, hurried);
            waits |= verdict == Track.Verdict.WAITS;
            ambiguous |= verdict == Track.Verdict.AMBIGUOUS;
            seenLateTicks = Math.max(seenLateTicks, track == null ? 0 : track.seenLateTicks());
        }
        if (!waits && !ambiguous) {
            release(tick);
        }
        awaitsAnotherAnchor = ambiguous && !waits;
        retries += awaitsAnotherAnchor ? 1 : 0;
        return !awaitsAnotherAnchor;
    }

    /** Keeps all samples back until an anchor of at least this tick. */
    void holdUntil(long tick) {
        holdTick = Math.max(holdTick, tick);
    }

    boolean holdsAt(long tick) {
        return tick < holdTick;
    }

    /** The counter stepped at some time before it read {@code tick}. The samples up to there are counted as lost. */
    void counterStepped(long steppedTicks, long tick) {
        counterHasStepped = true;
        sink.counterStepped(steppedTicks);
        lastAnchor += steppedTicks;
        for (int i = 0; i < tracks.length; i++) {
            Track track = tracks[i];
            if (track != null && !isAsleep(SENSORS[i])) {
                track.counterStepped(steppedTicks, tick);
                interrupt(interruption == null ? LossCause.UNCERTAIN : interruption);
            }
        }
    }

    /** Returns whether the accelerometer should have a sample by a tick that has not been read. */
    boolean expectsSampleBy(long tick) {
        Track track = tracks[ChipSensor.ACCEL.ordinal()];
        return track != null && track.expectsSampleBy(tick);
    }

    /** Returns by how many ticks a frame has been seen to follow its sample, at least. */
    public int seenLateTicks() {
        return seenLateTicks;
    }

    /** Returns whether the last anchor was ambiguous. */
    public boolean awaitsAnotherAnchor() {
        return awaitsAnotherAnchor;
    }

    /** Returns whether the counter has been seen to step. */
    public boolean counterHasStepped() {
        return counterHasStepped;
    }

    /** The last frame read was the newest at some tick within these bounds. Returns as {@link #anchor} does. */
    boolean anchorBetween(long earliestTick, long latestTick) throws ChipFault {
        for (Track track : tracks) {
            long sampleTick = track == null || track.isStopped() ? 0 : latestTick & -track.periodTicks();
            if (track != null && sampleTick > earliestTick) {
                // That sample may or may not be among them, and only an unbroken count tells.
                long tick = track.isComplete(sampleTick) ? sampleTick : earliestTick;
                return interruption == null && areComplete(tick) && anchor(tick);
            }
        }
        return anchor(earliestTick);
    }

    /** The chip has emptied its FIFO, as it does when a stream joins or leaves frames without headers. */
    public void flushed() {
        interrupt(LossCause.UNCERTAIN);
    }

    /** Until its stream is stopped, the chip may send the gyroscope to sleep and wake it. */
    public void gyroMaySleep(boolean fastStartup) {
        gate = new SleepGate(fastStartup);
    }

    /** The gyroscope is silent because it sleeps, and the wait for its first sample begins anew. */
    public void excuseGyro() {
        awaitWaking(running(ChipSensor.GYRO).settings());
    }

    /** The chip is given up, with whatever it and this timeline still hold. */
    public void abandon() {
        for (ChipSensor sensor : SENSORS) {
            giveUp(sensor);
            tracks[sensor.ordinal()] = null;
        }
    }

    /** One stream is given up. Its frames are ignored until it is stopped. */
    public void giveUp(ChipSensor sensor) {
        gate = sensor == ChipSensor.GYRO ? null : gate;
        Track track = tracks[sensor.ordinal()];
        if (track != null) {
            track.giveUp();
        }
    }

    /** Returns a sensor whose samples have stopped coming, and which has not been given up. */
    public @Nullable ChipSensor silentSensor() {
        for (ChipSensor sensor : SENSORS) {
            Track track = tracks[sensor.ordinal()];
            if (track != null && track.isSilent()) {
                return sensor;
            }
        }
        return null;
    }

    /** Returns whether a stream may have stopped, which a read that comes soon would tell. */
    public boolean suspectsSilence() {
        for (Track track : tracks) {
            if (track != null && track.mayBeSilent()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether samples have been read, and not yet handed on. */
    public boolean holdsSamples() {
        return Arrays.stream(tracks).anyMatch(track -> track != null && track.held() > 0);
    }

    /** Returns how many samples have been handed on. */
    public long releasedSamples() {
        return releasedSamples;
    }

    /** Returns how a stream measures now, or null if it is not in the FIFO. */
    public @Nullable StreamSettings settings(ChipSensor sensor) {
        Track track = tracks[sensor.ordinal()];
        return track == null ? null : track.settings();
    }

    /** Returns whether the last start, change or stop has shown up in the FIFO, so that another may follow. */
    public boolean isSettled() {
        for (ChipSensor sensor : SENSORS) {
            Track track = tracks[sensor.ordinal()];
            // A slow or failing magnetometer must not hold up changes to the others.
            boolean counts = track != null && (sensor != ChipSensor.MAG || track.isStopped()) && !isGated(sensor);
            if (track != null && counts && (interruption != null || !track.isSettled())) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a change to a stream has yet to show up in the FIFO. */
    public boolean isChanging(ChipSensor sensor) {
        Track track = tracks[sensor.ordinal()];
        return track != null && track.isChanging();
    }

    /** Returns whether a stream is in the FIFO, and has not been stopped. */
    public boolean isRunning(ChipSensor sensor) {
        Track track = tracks[sensor.ordinal()];
        return track != null && (!track.isStopped() || isGated(sensor));
    }

    /** Returns whether a stream has been let in, and has yet to deliver. */
    public boolean isStarting(ChipSensor sensor) {
        Track track = tracks[sensor.ordinal()];
        return track != null && !track.isSettled();
    }

    /** Returns whether no stream is in the FIFO, or only one that sleeps. */
    public boolean isQuiet() {
        for (ChipSensor sensor : SENSORS) {
            if (tracks[sensor.ordinal()] != null && !isAsleep(sensor)) {
                return false;
            }
        }
        return true;
    }

    /** The stream is about to be let into the FIFO; the counter has reached {@code tick}. */
    public void starting(ChipSensor sensor, StreamSettings settings, long tick) {
        if (tracks[sensor.ordinal()] == null) {
            tracks[sensor.ordinal()] = new Track(sensor, settings, tick, lateTicks, sink);
            sink.starting(sensor.type, tick - lateTicks);
        }
    }

    /** One of the stream's registers is about to be written. */
    public void changing(ChipSensor sensor, StreamSettings settings) {
        running(sensor).expectChange(settings, lastAnchor);
    }

    /** That register was written before the counter passed {@code tick}. */
    public void changed(ChipSensor sensor, long tick) {
        running(sensor).changeWritten(tick);
    }

    /** The stream was shut out of the FIFO before the counter passed {@code tick}. If it resumes, the pause is a gap. */
    public void stopped(ChipSensor sensor, long tick, boolean resumes) {
        Track track = running(sensor);
        if (isGated(sensor)) {
            // Nothing says where in their interval the last frames lie.
            gate = null;
            track.distrustRest();
        }
        track.stop(tick);
        long lastSampleTick = tick & -track.periodTicks();
        holdUntil(lastSampleTick + lateTicks);
        if (resumes) {
            sink.outageBegan(sensor.type, track.settings(), lastSampleTick);
        }
    }

    /**
     * Moves an anchor to the end of the period that the last frame is from, if the frames show which that is. A gyroscope
     * at 3200 Hz shares a frame with the slower accelerometer only on the accelerometer's grid.
     */
    private long byFramePattern(long tick) {
        Track accel = tracks[ChipSensor.ACCEL.ordinal()];
        Track gyro = tracks[ChipSensor.GYRO.ordinal()];
        if (gyroSamplesAlone < 0 || accel == null || gyro == null || !accel.isSteady() || !gyro.isSteady()) {
            return tick;
        }
        int period = gyro.periodTicks();
        long sinceLastFrame = (tick - (long) gyroSamplesAlone * period) & (accel.periodTicks() - 1);
        // With a longer period, another anchor is easy to get, and this one would lie far in the future.
        boolean shows = period <= LateFrames.SHORT_PERIOD_TICKS && sinceLastFrame < 2L * period;
        return shows ? tick - sinceLastFrame + period - 1 : tick;
    }

    /** The old samples end a batch here. No later anchor could number them, since the period may change. */
    private void changeAtThisFrame(Track changing) {
        if (interruption != null) {
            changing.discardHeld();
            changing.applyChange(interruption);
            return;
        }
        for (Track track : tracks) {
            releasedSamples += track == null ? 0 : track.releaseCountingOn();
        }
        sink.endBatch(false);
        changing.applyChange(null);
    }

    private void release(long anchor) {
        boolean streamEnded = false;
        framesAtRisk = 0;
        for (int i = 0; i < tracks.length; i++) {
            Track track = tracks[i];
            if (track != null && !isAsleep(SENSORS[i])) {
                releasedSamples += track.release(anchor, interruption);
                streamEnded |= track.isStopped();
                tracks[i] = track.isStopped() ? null : track;
                if (isGated(SENSORS[i]) && gate != null && gate.takeSleep()) {
                    awaitWaking(track.settings());
                }
            }
        }
        hurried &= interruption != null;
        retries = 0;
        interruption = null;
        sink.endBatch(streamEnded);
    }

    private boolean areComplete(long tick) {
        for (Track track : tracks) {
            if (track != null && !track.isStopped() && !track.isComplete(tick)) {
                return false;
            }
        }
        return true;
    }

    private void awaitWaking(StreamSettings settings) {
        Track waking = new Track(ChipSensor.GYRO, settings, lastAnchor, lateTicks, sink);
        waking.settleFor(settings.startTicks(gate != null && gate.fastStartup));
        tracks[ChipSensor.GYRO.ordinal()] = waking;
    }

    private boolean isGated(ChipSensor sensor) {
        return sensor == ChipSensor.GYRO && gate != null;
    }

    /** Returns whether a sensor may sleep, and has made no sample since it last did. */
    public boolean isAsleep(ChipSensor sensor) {
        return isGated(sensor) && running(sensor).awaitsFirstSample();
    }

    private Track running(ChipSensor sensor) {
        Track track = tracks[sensor.ordinal()];
        if (track == null) {
            throw new IllegalStateException("The " + sensor.noun + " is not running");
        }
        return track;
    }
}
