package io.bmi160.driver.fifo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Things that a chip might do and the simulator does not. Each sample holds its own true tick as its x. */
class TimelineTest implements SampleSink {
    /** One sample every 16 ticks. */
    private static final StreamSettings NARROW = new StreamSettings(Rate.HZ_1600, Filter.NORMAL, Range.G_2);

    private final Timeline timeline = new Timeline(this, 2);
    private final List<String> out = new ArrayList<>();
    private boolean gapsWentOut;

    @BeforeEach
    void streamUpToTick32() throws ChipFault {
        timeline.starting(ChipSensor.ACCEL, NARROW, 5);
        frames(16);
        timeline.anchor(20);
        frames(32);
        timeline.anchor(40);
        assertThat(out).containsExactly("16 G_2", "32 G_2");
        out.clear();
    }

    @Test
    void anAnchorRightAtASampleDecidesNothingAfterAGap() throws ChipFault {
        timeline.interrupt(LossCause.BUS_FAULT);
        frames(128, 144);

        assertThat(timeline.anchor(161))
                .as("160 may not have been in the FIFO yet")
                .isFalse();
        assertThat(out).isEmpty();

        frames(160);
        assertThat(timeline.anchor(165)).isTrue();
        assertThat(out).containsExactly("5 lost [BUS_FAULT]", "128 G_2", "144 G_2", "160 G_2");
    }

    @Test
    void aHoleBehindTheFirstFrameAfterASkipMislabelsNothing() throws ChipFault {
        timeline.skipped();
        frames(128, 160, 176, 192);
        timeline.anchor(200);

        assertThat(out).containsExactly("8 lost [FIFO_OVERFLOW]", "176 G_2", "192 G_2");
    }

    @Test
    void aSkipFrameThatComesLateCostsNothing() throws ChipFault {
        timeline.skipped();
        frames(48, 64);
        timeline.anchor(70);

        assertThat(out).containsExactly("48 G_2", "64 G_2");
    }

    @Test
    void aHoleThatNothingAnnouncesCostsTheWholeRead() throws ChipFault {
        frames(48, 80);
        timeline.anchor(90);
        frames(96);
        timeline.anchor(100);

        assertThat(out).containsExactly("3 lost [UNCERTAIN]", "96 G_2");
    }

    @Test
    void moreFramesThanTicksAreAFault() throws ChipFault {
        frames(48, 48);

        assertThatThrownBy(() -> timeline.anchor(50))
                .isInstanceOf(ChipFault.class)
                .hasMessageContaining("wiring");
        assertThat(out).isEmpty();
    }

    @Test
    void aChangeThatTheChipNeverMarksIsNotGuessed() throws ChipFault {
        timeline.changing(ChipSensor.ACCEL, NARROW.with(Range.G_16));
        timeline.changed(ChipSensor.ACCEL, 44);
        frames(48, 64, 80, 96);
        timeline.anchor(100);
        assertThat(out).isEmpty();

        frames(112, 128);
        timeline.anchor(135);
        frames(144, 160, 176);
        timeline.anchor(180);
        assertThat(out).containsExactly("6 lost [UNCERTAIN]", "2 lost [UNCERTAIN]", "176 G_16");
    }

    @Test
    void aSampleThatTheChipLeavesOutAtAChangeIsCounted() throws ChipFault {
        timeline.changing(ChipSensor.ACCEL, NARROW.with(Range.G_16));
        timeline.changed(ChipSensor.ACCEL, 44);
        frames(48);
        timeline.inputChanged(0b10);
        frames(80);
        timeline.anchor(85);
        frames(96);
        timeline.anchor(100);

        assertThat(out).containsExactly("48 G_2", "2 lost [UNCERTAIN]", "96 G_16");
    }

    @Test
    void theFirstSamplesOfANewRateAreNotDatedLateIfTheStreamThenStops() throws ChipFault {
        timeline.changing(ChipSensor.ACCEL, new StreamSettings(Rate.HZ_3200, Filter.NORMAL, Range.G_2));
        timeline.changed(ChipSensor.ACCEL, 44);
        timeline.inputChanged(0b01);
        frames(48);
        timeline.anchor(60);
        timeline.anchor(100);

        assertThat(out).containsExactly("about 8 lost [UNCERTAIN]");
    }

    @Test
    void aChangeThatNobodyAskedForIsAFault() {
        assertThatThrownBy(() -> timeline.inputChanged(0b10))
                .isInstanceOf(ChipFault.class)
                .hasMessageContaining("wiring");
    }

    @Test
    void dataOfASensorThatIsOffIsAFault() {
        assertThatThrownBy(() -> timeline.data(FrameLog.frame(new byte[6], true, false)))
                .isInstanceOf(ChipFault.class)
                .hasMessageContaining("wiring");
    }

    @Test
    void framesFromBeforeAnInterruptionAreCountedAndNotDatedWithThoseAfterIt() throws ChipFault {
        frames(48);
        timeline.interrupt(LossCause.BUS_FAULT);
        frames(128, 144);
        timeline.anchor(150);

        assertThat(out).containsExactly("5 lost [BUS_FAULT]", "128 G_2", "144 G_2");
        assertThat(timeline.releasedSamples()).isEqualTo(4);
    }

    @Test
    void aFlushCostsOnlyWhatTheFifoHeld() throws ChipFault {
        timeline.flushed();
        frames(80);
        timeline.anchor(85);

        assertThat(out).containsExactly("2 lost [UNCERTAIN]", "80 G_2");
    }

    @Test
    void onlyASecondUnannouncedHoleInARowMakesASensorSilent() throws ChipFault {
        timeline.anchor(55);
        frames(64);
        timeline.anchor(70);
        timeline.anchor(85);
        assertThat(timeline.silentSensor()).isNull();

        timeline.anchor(100);
        assertThat(timeline.silentSensor()).isEqualTo(ChipSensor.ACCEL);
    }

    /** The change is due two periods of each rate and the two late ticks after the write: by tick 112 here. */
    @Test
    void whenAnOverflowEatsTheMarkOfAChangeEverySampleThatMayBeOlderIsGivenUp() throws ChipFault {
        changeTo(NARROW.with(Range.G_16), 46);
        timeline.interrupt(LossCause.FIFO_OVERFLOW);
        frames(64, 80, 96, 112, 128, 144);
        timeline.anchor(150);
        frames(160);
        timeline.anchor(165);

        assertThat(out).containsExactly("5 lost [FIFO_OVERFLOW]", "128 G_16", "144 G_16", "160 G_16");
    }

    @Test
    void aMarkThatComesAfterTheChangeWasTakenAsDoneCostsTheSamplesBeforeIt() throws ChipFault {
        changeTo(NARROW.with(Range.G_16), 44);
        timeline.anchor(120);
        frames(128, 144, 160);
        timeline.inputChanged(0b10);
        frames(176);
        timeline.anchor(180);

        assertThat(out).containsExactly("5 lost [UNCERTAIN]", "4 lost [UNCERTAIN]");
    }

    @Test
    void aMarkAfterAnInterruptionStillTellsTheScale() throws ChipFault {
        changeTo(NARROW.with(Range.G_16), 60);
        timeline.interrupt(LossCause.BUS_FAULT);
        frames(64);
        timeline.inputChanged(0b10);
        frames(80);
        timeline.anchor(85);

        assertThat(out).containsExactly("2 lost [BUS_FAULT]", "80 G_16");
    }

    @Test
    void aLossAcrossAChangeOfRateIsCountedAtTheOldRateUpToTheWriteAndAtTheNewOneAfterIt() throws ChipFault {
        changeTo(new StreamSettings(Rate.HZ_3200, Filter.NORMAL, Range.G_2), 100);
        timeline.interrupt(LossCause.BUS_FAULT);
        timeline.anchor(204);

        // From 48 to 96, and from 104 to 200.
        assertThat(out).containsExactly("about 4 lost [BUS_FAULT]", "about 13 lost [BUS_FAULT]");
    }

    @Test
    void aLossBeforeTheFirstSampleIsCountedOnce() throws ChipFault {
        timeline.abandon();
        timeline.starting(ChipSensor.ACCEL, NARROW, 50);
        timeline.interrupt(LossCause.BUS_FAULT);
        timeline.anchor(100);
        timeline.interrupt(LossCause.BUS_FAULT);
        timeline.anchor(135);
        // A stream that has yet to deliver owes nothing.
        timeline.anchor(170);

        assertThat(out).containsExactly("about 3 lost [BUS_FAULT]", "about 2 lost [BUS_FAULT]");
    }

    @Test
    void theLastSamplesOfAStreamAreNotDatedAcrossAnInterruptionAndTheirGapGoesOutAtOnce() throws ChipFault {
        timeline.stopped(ChipSensor.ACCEL, 100, false);
        timeline.interrupt(LossCause.BUS_FAULT);
        frames(80, 96);
        assertThat(gapsWentOut).isFalse();
        timeline.anchor(110);

        assertThat(out).containsExactly("about 4 lost [BUS_FAULT]");
        assertThat(gapsWentOut).isTrue();
    }

    @Test
    void aStreamThatStopsBeforeItsFirstAnchorHasNothingToCountFrom() throws ChipFault {
        timeline.abandon();
        timeline.starting(ChipSensor.ACCEL, NARROW, 50);
        timeline.stopped(ChipSensor.ACCEL, 100, false);
        frames(80, 96);
        timeline.anchor(110);

        assertThat(out).containsExactly("about 3 lost [UNCERTAIN]");
    }

    @Test
    void aStoppedStreamWhoseChipIsGivenUpLosesWhatItMadeUntilTheStop() {
        timeline.stopped(ChipSensor.ACCEL, 100, false);
        timeline.abandon();

        assertThat(out).containsExactly("about 4 lost [OUTAGE]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUnbrokenCountTellsWhetherASampleWithinAVagueAnchorWasRead(boolean wasRead) throws ChipFault {
        frames(wasRead ? new int[] {48, 64} : new int[] {48});

        assertThat(timeline.anchorBetween(62, 66)).isTrue();
        assertThat(out).isEqualTo(wasRead ? List.of("48 G_2", "64 G_2") : List.of("48 G_2"));
    }

    @Test
    void aVagueAnchorRightAfterASampleDecidesNothingAfterAGap() throws ChipFault {
        timeline.interrupt(LossCause.BUS_FAULT);
        frames(128, 144);

        assertThat(timeline.anchorBetween(158, 162)).isFalse();
        assertThat(timeline.anchorBetween(161, 163)).isFalse();
        assertThat(out).isEmpty();
    }

    @Test
    void aStreamThatNeverEmptiesTheFifoIsAFaultAndNotAGrowingHeap() {
        assertThatThrownBy(() -> frames(new int[20_000]))
                .isInstanceOf(ChipFault.class)
                .hasMessageContaining("wiring");
    }

    private void changeTo(StreamSettings settings, long writtenTick) {
        timeline.changing(ChipSensor.ACCEL, settings);
        timeline.changed(ChipSensor.ACCEL, writtenTick);
    }

    private void frames(int... ticks) throws ChipFault {
        byte[] bytes = new byte[6 * ticks.length];
        for (int i = 0; i < ticks.length; i++) {
            bytes[6 * i] = (byte) ticks[i];
        }
        timeline.data(FrameLog.frame(bytes, false, true).at(0, ticks.length, 0));
    }

    @Override
    public void lost(StreamType type, Gap gap) {
        if (gap.lost() > 0) {
            out.add(gap.toString());
        }
    }

    @Override
    public void samples(
            StreamType type, StreamSettings settings, HeldSamples held, int from, int count, long firstTick) {
        long[] raw = held.raw;
        for (int i = 0; i < count; i++) {
            assertThat(firstTick + 16L * i).as("tick").isEqualTo(raw[from + i]);
            out.add(raw[from + i] + " " + settings.range);
        }
    }

    @Override
    public void endBatch(boolean reportGaps) {
        gapsWentOut = reportGaps;
    }

    @Override
    public void outageBegan(StreamType type, StreamSettings settings, long lastTick) {}

    @Override
    public void starting(StreamType type, long tick) {}
}
