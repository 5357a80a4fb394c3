package io.bmi160.runtime.axes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalerTest {
    private final Scaler scaler = new Scaler();
    private final StreamBuffer stream = new Batch("imu0").stream(StreamType.ACCEL);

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
        scaler.setMount(Mount.parse("y,-x,z"));
        scaler.setMount(Mount.parse(mount));
        scale(10, -20, -32768);

        assertThat(new double[] {stream.x(0), stream.y(0), stream.z(0)})
                .containsExactly(new double[] {x, y, z}, within(1e-9));
    }

    @Test
    void aReversedAxisGivesNoNegativeZero() {
        scaler.setMount(Mount.parse("-x,-y,z"));
        scale(0, 0, 0);

        assertThat(stream.x(0) + " " + stream.y(0)).isEqualTo("0.0 0.0");
    }

    private void scale(int x, int y, int z) {
        stream.resize(1);
        scaler.scale(new long[] {-1, (x & 0xFFFFL) | (y & 0xFFFFL) << 16 | (z & 0xFFFFL) << 32}, 1, 0.5, stream);
    }
}
