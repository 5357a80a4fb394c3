package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OriginTest {
    private static final Map<String, String> ONE = Map.of("total", "1");
    private static final Map<String, String> TWO = Map.of("total", "2");

    private StateDirectory unmarked;
    private StateDirectory real;
    private StateDirectory simulated;

    @BeforeEach
    void shareADirectory(@TempDir Path directory) {
        unmarked = new StateDirectory(directory);
        real = unmarked.ofSensor(false);
        simulated = unmarked.ofSensor(true);
    }

    @Test
    void neitherSeesNorReplacesWhatTheOtherStored() throws IOException {
        simulated.checked("a", 1).write(ONE);
        real.checked("b", 1).write(TWO);
        assertThat(real.checked("a", 1).read()).isEmpty();
        assertThat(simulated.checked("b", 1).read()).isEmpty();

        simulated.checked("b", 1).write(ONE);
        simulated.delete("b");

        assertThat(real.checked("b", 1).read()).contains(TWO);
    }

    @Test
    void anUnmarkedFileServesBothAndOnlyTheRealChipChangesIt() throws IOException {
        unmarked.checked("a", 1).write(ONE);
        assertThat(simulated.checked("a", 1).read()).contains(ONE);

        simulated.checked("a", 1).write(TWO);
        assertThat(simulated.checked("a", 1).read()).contains(TWO);
        simulated.delete("a");

        assertThat(simulated.checked("a", 1).read()).isEmpty();
        assertThat(real.checked("a", 1).read()).contains(ONE);
    }
}
