package io.bmi160.felix.services;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;
import org.osgi.service.event.EventHandler;

class BoundedEventAdminTest implements EventAdmin {
    private final List<String> passedOn = new CopyOnWriteArrayList<>();
    private Framework framework;
    private BundleContext context;
    private EventAdmin admin;

    @BeforeEach
    void start(@TempDir Path cache) throws Exception {
        framework = new FrameworkFactory()
                .newFramework(
                        Map.of(Constants.FRAMEWORK_STORAGE, cache.toString(), "felix.service.urlhandlers", "false"));
        framework.start();
        context = framework.getBundleContext();
        BoundedEventAdmin.register(context, this, false);
        admin = context.getService(context.getServiceReference(EventAdmin.class));
    }

    @AfterEach
    void stop() throws Exception {
        framework.stop();
        framework.waitForStop(0);
    }

    @Test
    void aStuckHandlerLosesOnlyItsOwnOldestEventsAndIsNotBarred() throws Exception {
        CompletableFuture<Void> release = new CompletableFuture<>();
        BlockingQueue<Object> slow = new LinkedBlockingQueue<>();
        BlockingQueue<Object> quick = new LinkedBlockingQueue<>();
        handle("io/bmi160/*", event -> {
            slow.add(event.getProperty("n"));
            release.join();
        });
        handle(new String[] {"other", "io/bmi160/event/TAP"}, event -> {
            quick.add(event.getProperty("n"));
            throw new AssertionError("A handler that throws is called again too.");
        });

        for (int n = 0; n < 1000; n++) {
            admin.postEvent(new Event("io/bmi160/event/TAP", Map.of("n", n)));
            assertThat(quick.poll(1, MINUTES)).isEqualTo(n);
        }
        assertThat(slow.poll(1, MINUTES)).isEqualTo(0);
        release.complete(null);

        for (int n : IntStream.range(1000 - 256, 1000).toArray()) {
            assertThat(slow.poll(1, MINUTES)).isEqualTo(n);
        }
        assertThat(passedOn).isEmpty();
    }

    @Test
    void otherTopicsAndSentEventsGoToFelix() {
        admin.postEvent(new Event("com/example/A", Map.of()));
        admin.sendEvent(new Event("io/bmi160/event/TAP", Map.of()));

        assertThat(passedOn).containsExactly("post com/example/A", "send io/bmi160/event/TAP");
    }

    private void handle(Object topics, EventHandler handler) {
        context.registerService(EventHandler.class, handler, new Hashtable<>(Map.of("event.topics", topics)));
    }

    @Override
    public void postEvent(Event event) {
        passedOn.add("post " + event.getTopic());
    }

    @Override
    public void sendEvent(Event event) {
        passedOn.add("send " + event.getTopic());
    }
}
