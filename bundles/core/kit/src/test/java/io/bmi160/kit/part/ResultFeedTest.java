package io.bmi160.kit.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFeedTest {
    private static final long CLOCK = 2;

    private final ResultFeed<String> feed = new ResultFeed<>("io.bmi160.probe", 3);
    private final List<String> taken = new ArrayList<>();
    private final ResultFeed.Receiver<String> receiver = (result, lostBefore) -> taken.add(result + lostBefore);

    @ParameterizedTest
    @CsvSource({"0, true", "1000000000, true", "60000000000, true", "60000000000, false"})
    void aCommandThatIsAheadWaitsForThePartAndGetsNothingPastItsEnd(long endOfEarlierClockNanos, boolean partHasBegun)
            throws Exception {
        feed.reached(batchAt(CLOCK - 1, endOfEarlierClockNanos));
        if (partHasBegun) {
            feed.reached(batchAt(5));
        }
        var subscription = feed.subscribe();
        var command = new FutureTask<>(() -> subscription.stream(streamOf(25, 10, 30), 1, receiver));
        Thread thread = new Thread(command);
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING && thread.isAlive()) {
            Thread.yield();
        }

        feed.add(10, "a");
        feed.add(24, "b");
        feed.add(25, "c");
        feed.reached(batchAt(30));

        assertThat(command.get()).isTrue();
        assertThat(taken).containsExactly("a0", "b0");
        subscription.drain(receiver);
        assertThat(taken).containsExactly("a0", "b0", "c0");
    }

    @Test
    void aCommandThatIsBehindLosesTheOldestAndIsTold() throws Exception {
        try (var subscription = feed.subscribe()) {
            for (int i = 0; i < 5; i++) {
                feed.add(10 * i, "abcde".substring(i, i + 1));
            }
            feed.reached(batchAt(40));
            subscription.stream(streamOf(Long.MAX_VALUE, 10, 40), 1, receiver);
        }

        assertThat(taken).containsExactly("c2", "d0", "e0");
        assertThat(feed.hasSubscribers()).isFalse();
    }

    @Test
    void aCommandThatIsStillOnTheEarlierClockDoesNotWaitForThePart() throws Exception {
        var subscription = feed.subscribe();
        feed.add(10, "a");
        feed.reached(batchAt(60_000_000_000L));
        feed.reached(batchAt(CLOCK + 1, 5));

        subscription.stream(streamOf(Long.MAX_VALUE, 60_000_000_000L), 1, receiver);

        assertThat(taken).containsExactly("a0");
    }

    @Test
    void aCommandFailsWhenThePartCloses() {
        var subscription = feed.subscribe();
        feed.close();

        assertThatThrownBy(() -> subscription.stream(streamOf(Long.MAX_VALUE, 10), 1, receiver))
                .isInstanceOf(CommandException.class)
                .hasMessageContaining("io.bmi160.probe");
    }

    private static Invocation streamOf(long untilNanos, long... batchNanos) {
        return fake(Invocation.class, (self, method, arguments) -> {
            for (long nanos : batchNanos) {
                ((SampleHandler) arguments[1]).onSamples(batchAt(nanos), untilNanos);
            }
            return true;
        });
    }

    private static SampleBatch batchAt(long nanos) {
        return batchAt(CLOCK, nanos);
    }

    private static SampleBatch batchAt(long clockId, long nanos) {
        Samples one = fake(
                Samples.class, (self, method, none) -> method.getName().equals("size") ? (Object) 1 : (Object) nanos);
        return fake(
                SampleBatch.class,
                (self, method, arguments) -> method.getName().equals("clockId") ? (Object) clockId : one);
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
