package io.bmi160.runtime.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.runtime.axes.Mount;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamBufferTest {
    private final Batch batch = new Batch("imu0");
    private final StreamBuffer stream = batch.stream(StreamType.ACCEL);
    private Mount mounting = Mount.IDENTITY;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void onlyTheCountsAtTheEndsOfTheRangeAreClipped(int axis) {
        List<Integer> clipped = new ArrayList<>();
        for (int count = -32768; count <= 32767; count++) {
            // The other two are as close to the ends as they can be.
            int[] counts = {32766, -32766, -32766};
            counts[axis] = count;
            scale(counts[0], counts[1], counts[2]);
            if (stream.isClipped(0)) {
                clipped.add(count);
            }
        }
        assertThat(clipped).containsExactly(-32768, -32767, 32767);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y,z | 5 | -10 | -16384",
                "-z,x,-y | 16384 | 5 | 10",
                "0.6,0.8,0; -0.8,0.6,0; 0,0,1 | -5 | -10 | -16384"
            })
    void countsAreScaledAndTurned(String mount, double x, double y, double z) {
        mounting = Mount.parse(mount);
        scale(10, -20, -32768);

        assertThat(new double[] {stream.x(0), stream.y(0), stream.z(0)})
                .containsExactly(new double[] {x, y, z}, within(1e-9));
    }

    @Test
    void aReversedAxisGivesNoNegativeZero() {
        mounting = Mount.parse("-x,-y,z");
        scale(0, 0, 0);

        assertThat(stream.x(0) + " " + stream.y(0)).isEqualTo("0.0 0.0");
    }

    @Test
    void aCopyKeepsItsScaleAndMountingWhileTheBatchIsFilledAgain() {
        scale(10, -20, 32767);
        Samples copy = batch.copy().accel();
        stream.setCounts(new long[] {0}, 0, 2, Mount.parse("y,-x,z"));

        assertThat(new double[] {copy.x(0), copy.y(0), copy.z(0)}).containsExactly(5, -10, 16383.5);
        assertThat(copy.isClipped(0)).isTrue();
    }

    @Test
    void aReusedCopyTakesListedValuesAfterCounts() {
        scale(10, -20, 32767);
        stream.setLine(1000, 0, 0);
        Batch listed = Batches.batch(1);
        listed.streams[0].timesNanos[0] = 7;
        listed.streams[0].xyz[0] = 1.5;

        batch.copyFrom(listed);

        assertThat(stream.timeNanos(0)).isEqualTo(7);
        assertThat(stream.x(0)).isEqualTo(1.5);
        assertThat(stream.isClipped(0)).isFalse();
    }

    @Test
    void timesLieOnTheLineExceptThoseThatWereSet() {
        long half = 1L << (StreamBuffer.FRACTION_BITS - 1);
        stream.resize(4);
        // -2.5, 1, 4.5 and 8 ns from the origin.
        stream.setLine(1000, -5 * half, 7 * half);
        assertThat(timesOfACopy()).containsExactly(997, 1001, 1004, 1008);

        stream.setTimeNanos(0, 1001);
        stream.setTimeNanos(1, 1003);
        stream.setTimeNanos(0, 1002);
        assertThat(timesOfACopy()).containsExactly(1002, 1003, 1004, 1008);

        stream.setLine(2000, 0, 2 * half);
        assertThat(timesOfACopy()).containsExactly(2000, 2001, 2002, 2003);
    }

    private long[] timesOfACopy() {
        Samples copy = batch.copy().accel();
        return IntStream.range(0, copy.size()).mapToLong(copy::timeNanos).toArray();
    }

    private void scale(int x, int y, int z) {
        stream.resize(1);
        stream.setCounts(new long[] {-1, (x & 0xFFFFL) | (y & 0xFFFFL) << 16 | (z & 0xFFFFL) << 32}, 1, 0.5, mounting);
    }
}
