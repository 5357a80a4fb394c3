package io.bmi160.runtime.delivery;

import static io.bmi160.runtime.delivery.Batches.batch;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QueueTest {
    @Test
    void aQueueHolds1024BatchesOr8192FramesAndAlwaysTheNewestBatch() {
        BatchQueue many = new BatchQueue();
        for (int i = 0; i < 1024; i++) {
            assertThat(many.offer(batch(8))).isZero();
        }
        assertThat(many.offer(batch(0))).isEqualTo(8);

        assertThat(new BatchQueue().offer(batch(10_000))).isZero();
    }

    @Test
    void aSlowEventListenerIsToldHowManyEventsItMissed() throws InterruptedException {
        EventQueue queue = new EventQueue();
        int dropped = 0;
        for (int i = 0; i < 1024 + 3; i++) {
            dropped += queue.offer(new Event("imu0", "tap", i, 5, 1_000_000_000, Map.of("axis", "x")));
        }

        assertThat(dropped).isEqualTo(3);
        Event oldest = queue.take();
        assertThat(oldest.lostBefore()).isEqualTo(3);
        assertThat(oldest.wallTime()).isEqualTo(Instant.ofEpochSecond(1, 3));
        assertThat(oldest.sensor()).isEqualTo("imu0");
        assertThat(oldest.details()).containsEntry("axis", "x");
        assertThat(queue.take().lostBefore()).isZero();
    }
}
