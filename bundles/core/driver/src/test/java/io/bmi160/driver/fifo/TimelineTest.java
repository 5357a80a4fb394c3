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

/** Things that a chip might do and the simulator does not. Each sample holds its own true tick as its x. */
class TimelineTest implements SampleSink {
    /** One sample every 16 ticks. */
    private static final StreamSettings NARROW = new StreamSettings(Rate.HZ_1600, Filter.NORMAL, Range.G_2);

    private final Timeline timeline = new Timeline(this, 2);
    private final List<String> out = new ArrayList<>();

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

        assertThatThrownBy(() -> timeline.anchor(50)).hasMessageContaining("more samples than it had time to make");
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
        assertThatThrownBy(() -> timeline.inputChanged(0b10)).hasMessageContaining("changed unasked");
    }

    @Test
    void dataOfASensorThatIsOffIsAFault() {
        assertThatThrownBy(() -> timeline.data(FrameLog.frame(new byte[6], true, false)))
                .hasMessageContaining("a sensor that is off");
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
        long[] raw = held.raw();
        for (int i = 0; i < count; i++) {
            assertThat(firstTick + 16L * i).as("tick").isEqualTo(raw[from + i]);
            out.add(raw[from + i] + " " + settings.range());
        }
    }

    @Override
    public void endBatch(boolean reportGaps) {}

    @Override
    public void outageBegan(StreamType type, StreamSettings settings, long lastTick) {}

    @Override
    public void starting(StreamType type, long tick) {}
}
