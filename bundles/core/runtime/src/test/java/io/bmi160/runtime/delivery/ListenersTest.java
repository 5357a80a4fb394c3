package io.bmi160.runtime.delivery;

import static io.bmi160.runtime.delivery.Batches.batch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ListenersTest {
    private static final long LONG_ENOUGH_NANOS = TimeUnit.SECONDS.toNanos(30);

    @Test
    void aDroppedBatchHandsItsOwnGapOn() throws InterruptedException {
        BatchQueue queue = new BatchQueue();
        Batch first = batch(BatchQueue.MAX_FRAMES);
        first.streams[0].gap = Gap.estimated(7, LossCause.OUTAGE);

        assertThat(queue.offer(first)).isZero();
        assertThat(queue.offer(batch(1))).isEqualTo(BatchQueue.MAX_FRAMES);
        assertThat(queue.take().accel().gap())
                .isEqualTo(Gap.estimated(7, LossCause.OUTAGE)
                        .plus(Gap.exact(BatchQueue.MAX_FRAMES, LossCause.SLOW_LISTENER)));
    }

    @Test
    void aCopyOutlivesTheReuseOfItsBatch() {
        Batch batch = batch(8);
        batch.streams[0].xyz[0] = 1.5;
        SampleBatch copy = batch.copy();
        batch.copyFrom(batch(2));

        assertThat(copy.accel().size()).isEqualTo(8);
        assertThat(copy.accel().x(0)).isEqualTo(1.5);
        assertThatThrownBy(() -> batch.accel().x(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void theCallsGoOnAfterAFailureThatCannotBeLogged() throws InterruptedException {
        AtomicInteger calls = new AtomicInteger();
        Listeners<SampleListener, Batch> listeners = Listeners.ofSamples("imu0");
        listeners.add(batch -> {
            if (calls.incrementAndGet() == 1) {
                throw new IllegalStateException() {
                    @Override
                    public String getMessage() {
                        throw new OutOfMemoryError();
                    }
                };
            }
        });
        listeners.publish(batch(1));
        listeners.publish(batch(1));

        assertThat(listeners.awaitIdle(LONG_ENOUGH_NANOS)).isTrue();
        assertThat(calls).hasValue(2);
        listeners.close();
    }

    @Test
    void aListenerOfTwoSensorsIsCalledByOneAtATime() {
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger overlaps = new AtomicInteger();
        AtomicInteger calls = new AtomicInteger();
        SampleListener listener = batch -> {
            overlaps.addAndGet(inside.getAndIncrement());
            Thread.yield();
            inside.decrementAndGet();
            calls.incrementAndGet();
        };
        Listeners<SampleListener, Batch> left = Listeners.ofSamples("left");
        Listeners<SampleListener, Batch> right = Listeners.ofSamples("right");
        left.add(listener);
        right.add(listener);
        for (int i = 0; i < 1000; i++) {
            left.publish(batch(1));
            right.publish(batch(1));
        }
        awaitIdleAndClose(left);
        awaitIdleAndClose(right);

        assertThat(calls).hasValue(2000);
        assertThat(overlaps).hasValue(0);
    }

    @Test
    void aListenerThatLeavesTwoSensorsFromWithinItsCallDoesNotWaitForItself() throws Exception {
        Listeners<SampleListener, Batch> left = Listeners.ofSamples("left");
        Listeners<SampleListener, Batch> right = Listeners.ofSamples("right");
        CompletableFuture<Long> waits = new CompletableFuture<>();
        AtomicInteger calls = new AtomicInteger();
        left.add(new SampleListener() {
            @Override
            public void onSamples(SampleBatch batch) {
                calls.incrementAndGet();
                right.add(this);
                right.publish(batch(1));
                while (!isBlockedByThisThread("bmi160-right-listener")) {
                    Thread.yield();
                }
                long waitsBefore = waitsOfThisThread();
                right.remove(this);
                left.remove(this);
                waits.complete(waitsOfThisThread() - waitsBefore);
            }
        });

        left.publish(batch(1));

        assertThat(waits.get()).isZero();
        assertThat(calls).hasValue(1);
    }

    @Test
    void aListenerThatNeverReturnsIsInterruptedWhenItLeaves() throws Exception {
        CountDownLatch called = new CountDownLatch(1);
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        SampleListener stuck = batch -> {
            called.countDown();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException expected) {
                interrupted.complete(true);
            }
        };
        Listeners<SampleListener, Batch> listeners = Listeners.ofSamples("imu0");
        listeners.add(stuck);
        listeners.publish(batch(1));
        called.await();
        listeners.remove(stuck);

        assertThat(interrupted.get()).isTrue();
    }

    @Test
    void aListenerKeepsItsLockUntilItsLastSensorLetsGo() {
        Object listener = new Object();
        Object lock = CallLocks.acquire(listener);
        CallLocks.acquire(listener);
        CallLocks.release(listener);
        assertThat(CallLocks.acquire(listener)).isSameAs(lock);

        CallLocks.release(listener);
        CallLocks.release(listener);
        assertThat(CallLocks.acquire(listener)).isNotSameAs(lock);
        CallLocks.release(listener);
    }

    @Test
    void aListenerIsIdleOnlyAfterItsCallAndClosingEndsItsThread() throws Exception {
        CompletableFuture<Thread> caller = new CompletableFuture<>();
        CompletableFuture<Void> mayReturn = new CompletableFuture<>();
        Listeners<SampleListener, Batch> listeners = Listeners.ofSamples("imu0");
        listeners.add(batch -> {
            caller.complete(Thread.currentThread());
            mayReturn.join();
        });
        listeners.publish(batch(1));
        Thread thread = caller.get();
        assertThat(listeners.awaitIdle(0)).isFalse();

        mayReturn.complete(null);
        awaitIdleAndClose(listeners);

        thread.join();
        assertThat(thread.isDaemon()).isTrue();
    }

    @Test
    void aListenerThatRemovesItselfIsNotInterrupted() throws Exception {
        Listeners<SensorEventListener, Event> listeners = Listeners.ofEvents("imu0");
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        listeners.add(new SensorEventListener() {
            @Override
            public void onEvent(SensorEvent event) {
                listeners.remove(this);
                interrupted.complete(Thread.interrupted());
            }
        });

        listeners.publish(new Event("imu0", "tap", 0, 0, 0, Map.of()));

        assertThat(interrupted.get()).isFalse();
    }

    @Test
    void closingKeepsTheCallersInterrupt() {
        Thread.currentThread().interrupt();

        Listeners.ofSamples("imu0").close();

        assertThat(Thread.interrupted()).isTrue();
    }

    private static boolean isBlockedByThisThread(String name) {
        return Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                .anyMatch(thread -> thread.getThreadName().equals(name)
                        && thread.getLockOwnerId() == Thread.currentThread().getId());
    }

    private static long waitsOfThisThread() {
        return ManagementFactory.getThreadMXBean()
                .getThreadInfo(Thread.currentThread().getId())
                .getWaitedCount();
    }

    private static void awaitIdleAndClose(Listeners listeners) {
        try {
            assertThat(listeners.awaitIdle(LONG_ENOUGH_NANOS)).isTrue();
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        } finally {
            listeners.close();
        }
    }
}
