package io.bmi160.support.thread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RestartsTest {
    private final AtomicInteger runs = new AtomicInteger();

    @AfterEach
    void beAContainer() {
        System.clearProperty(Restarts.EXIT_ON_ERROR);
    }

    @Test
    void inAContainerWorkRunsAgainAfterAnyFailure() {
        Restarts.run(this::failTwice, () -> false);
        assertThat(runs).hasValue(3);
    }

    @Test
    void inTheJarOnlyAnErrorIsLeftToEndTheProcess() {
        System.setProperty(Restarts.EXIT_ON_ERROR, "true");
        assertThatThrownBy(() -> Restarts.run(this::failTwice, () -> false)).isInstanceOf(StackOverflowError.class);
        assertThat(runs).hasValue(2);
    }

    @Test
    void workThatIsStoppingDoesNotRunAgain() {
        Restarts.run(this::failTwice, () -> true);
        assertThat(runs).hasValue(1);
    }

    @Test
    void aFailureThatCannotBeLoggedIsOutlivedToo() {
        Restarts.run(
                () -> {
                    if (runs.incrementAndGet() == 1) {
                        throw new IllegalStateException() {
                            @Override
                            public String getMessage() {
                                throw new OutOfMemoryError();
                            }
                        };
                    }
                },
                () -> false);
        assertThat(runs).hasValue(2);
    }

    @Test
    void onlyTheJarsHandlerHearsOfADeathAndNotOfOneInAPool() throws InterruptedException {
        List<String> heard = new ArrayList<>();
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> heard.add(thread.getName()));
        try {
            Runnable dies = () -> {
                throw new AssertionError();
            };
            Thread inContainer = Daemons.thread(dies, "container");
            System.setProperty(Restarts.EXIT_ON_ERROR, "true");
            for (Thread thread : List.of(
                    inContainer,
                    Daemons.thread(dies, "jar"),
                    Daemons.named("pool").newThread(dies))) {
                thread.start();
                thread.join();
            }
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
        }
        assertThat(heard).containsExactly("jar");
    }

    private void failTwice() {
        int run = runs.incrementAndGet();
        if (run == 1) {
            throw new IllegalStateException();
        }
        if (run == 2) {
            throw new StackOverflowError();
        }
    }
}
