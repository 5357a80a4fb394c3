package com.example;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.service.event.EventHandler;
import org.osgi.service.log.FormatterLogger;
import org.osgi.service.log.LogService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the users' bundles of the tests do. */
public abstract class Activators implements BundleActivator {
    static final Logger LOG = LoggerFactory.getLogger("any name");

    @Override
    public void stop(BundleContext context) {}

    static void handle(BundleContext context, String topic, String filter, EventHandler handler) {
        context.registerService(
                EventHandler.class, handler, new Hashtable<>(Map.of("event.topics", topic, "event.filter", filter)));
    }

    public static final class Logs extends Activators {
        @Override
        @SuppressWarnings("deprecation")
        public void start(BundleContext context) {
            LOG.info("slf4j of {}", context.getBundle().getVersion());
            LOG.debug("hidden");
            LogService log = context.getService(context.getServiceReference(LogService.class));
            log.log(LogService.LOG_INFO, "plain {}");
            log.getLogger("a").warn("braces {} {} {}", 1, 2, 3, new IllegalStateException("with its trace"));
            log.getLogger("a", FormatterLogger.class).info("printf %02d", 7);
            log.getLogger("a").debug("hidden");
        }
    }

    public static final class Throws extends Activators {
        @Override
        public void start(BundleContext context) {
            throw new IllegalStateException("no database");
        }
    }

    public static final class Hangs extends Activators {
        @Override
        public void start(BundleContext context) throws InterruptedException {
            new CountDownLatch(1).await();
        }
    }

    /** Its handlers are slower than virtual time. */
    public static final class SlowHandlers extends Activators {
        @Override
        public void start(BundleContext context) {
            handle(context, "io/bmi160/result/*", "(sensor=imu0)", event -> {
                try {
                    Thread.sleep(2);
                } catch (InterruptedException stopped) {
                    throw new IllegalStateException(stopped);
                }
                LOG.info("got {}", event.getTopic());
            });
            handle(context, "*", "(state=STOPPED)", event -> LOG.info("last {}", event.getTopic()));
            handle(context, "io/bmi160/*", "(sensor=other)", event -> LOG.info("wrong sensor"));
            handle(context, "io/bmi160/result", "(sensor=*)", event -> LOG.info("wrong topic"));
        }
    }

    /** A component that knows nothing of the product but {@link Command}. */
    public static final class Limit implements Command {
        private int limit;

        public void activate(Map<String, Object> keys) {
            limit = Integer.parseInt((String) keys.getOrDefault("limit", "1"));
            if (limit < 0) {
                throw new IllegalArgumentException("limit = " + limit + " is below 0.");
            }
            LOG.info("limit is {}", limit);
        }

        @Override
        public CommandSpec spec() {
            return CommandSpec.of("limit", "Show the limit");
        }

        @Override
        public int run(Invocation invocation) throws IOException {
            invocation.print(Map.of("limit", limit));
            return DONE;
        }
    }
}
