package io.bmi160.benchmarks.process;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceRegistration;

/**
 * A week of virtual time with every part on, and something going wrong or changing about every two minutes. It fails if a
 * sample is unaccounted for, or if heap, threads or descriptors grow.
 */
public final class Week {
    private static final int HOURS = Integer.getInteger("week.hours", 7 * 24);
    private static final long SEED = Long.getLong("week.seed", 160);
    private static final boolean TELLS_ALL = Boolean.getBoolean("week.verbose");
    private static final int CHECKS = 14;
    private static final double DRIFT_PPM = 8000;
    private static final double MOST_GROWTH_MB = 0.5;

    /** Pools and timers come and go by a few. A leak would add one for each of hundreds of changes. */
    private static final int MOST_GROWTH_IN_NUMBER = 8;

    private static final String SENSOR = Bmi160.DEFAULT_SENSOR;

    private final Random random = new Random(SEED);
    private final GatedClock clock = new GatedClock();
    private final List<StreamAccount> accounts = Stream.of(StreamType.values())
            .map(type -> new StreamAccount(type, DRIFT_PPM))
            .toList();
    private final Map<String, Long> happenings = new TreeMap<>();
    private final Map<String, Long> events = new ConcurrentSkipListMap<>();
    private final int webPort = Broker.freePort();
    private final Gateway gateway;
    private final Broker broker;
    private final SimulatedChip chip;
    private final WeekParts parts;
    private ServiceRegistration<SampleListener> listener;

    private Week(Gateway gateway, Broker broker) throws IOException {
        this.gateway = gateway;
        this.broker = broker;
        chip = SimulatedChip.builder()
                .seed(SEED)
                .driftPpm(DRIFT_PPM)
                .hostDelay(Duration.ofNanos(100_000))
                .interruptLine(InterruptPin.INT1, false, false)
                .clock(clock)
                .observer((type, nanos, x, y, z, rateHz, range) ->
                        accounts.get(type.ordinal()).made(new StreamAccount.Made(nanos, x, y, z, rateHz, range)))
                .build();
        listener = listen();
        gateway.register(SensorEventListener.class, event -> events.merge(event.type(), 1L, Long::sum), SENSOR);
        gateway.register(InterruptConnector.class, chip.interrupts(), SENSOR);
        gateway.register(BusConnector.class, chip.connector(), SENSOR);
        parts = new WeekParts(gateway, webPort, broker.port);
    }

    public static void main(String[] arguments) throws Exception {
        boolean passed;
        try (Scratch scratch = new Scratch();
                Broker broker = new Broker(scratch);
                Gateway gateway = new Gateway(scratch)) {
            Week week = new Week(gateway, broker);
            try {
                boolean flat = week.stayedFlat();
                passed = week.balances() && flat;
            } finally {
                week.clock.release();
            }
        }
        System.exit(passed ? 0 : 1);
    }

    private boolean stayedFlat() throws Exception {
        System.out.println("| Hour | Heap | Threads | Descriptors | Classes | Processor time |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        awaitHealth();
        Usage[] usage = new Usage[CHECKS];
        for (int check = 0; check < CHECKS; check++) {
            while (clock.nanoTime() < Duration.ofHours(HOURS).toNanos() / CHECKS * (check + 1)) {
                changeScene();
                clock.run(Duration.ofMillis(random.nextInt(10_000, 200_000)));
                disturb();
                awaitHealth();
            }
            Usage now = Usage.now();
            usage[check] = now;
            System.out.printf(
                    Locale.ROOT,
                    "| %.0f | %.2f MB | %d | %d | %d | %.0f s |%n",
                    clock.nanoTime() / 3600e9,
                    now.heapMb(),
                    now.threads(),
                    now.descriptors(),
                    now.classes(),
                    Usage.processorSeconds());
            if (TELLS_ALL) {
                accounts.forEach(account -> System.out.println(account.row()));
            }
        }
        // The first part of the run loads classes and fills the bounded histories.
        Usage early = usage[CHECKS / 3];
        Usage last = usage[CHECKS - 1];
        boolean flat = last.heapMb() - early.heapMb() < MOST_GROWTH_MB
                && last.threads() - early.threads() < MOST_GROWTH_IN_NUMBER
                && last.descriptors() - early.descriptors() < MOST_GROWTH_IN_NUMBER;
        System.out.println(flat ? "" : "FAILED: " + early + " grew to " + last + "\n");
        return flat;
    }

    private boolean balances() throws Exception {
        clock.release();
        gateway.bundle("driver").stop();
        System.out.println(StreamAccount.HEADER);
        for (StreamAccount account : accounts) {
            account.settle();
            System.out.println(account.row());
        }
        System.out.println("\nSeed " + SEED + ": " + happenings + "\nEvents: " + events);
        System.out.println("The simulator's complaints: " + chip.complaints());
        return accounts.stream().allMatch(StreamAccount::isSound)
                && chip.complaints().isEmpty();
    }

    /** Turning scenes cost the simulator several times as much, so they are rare. */
    private void changeScene() {
        int draw = random.nextInt(100);
        chip.setMotion(
                draw < 4
                        ? Motion.lively()
                        : draw < 14
                                ? Motion.walk(2)
                                : draw < 40 ? Motion.machine(8, random.nextDouble(0.5, 4)) : Motion.still());
    }

    private void disturb() throws Exception {
        int draw = random.nextInt(100);
        String part = WeekParts.OPTIONAL.get(random.nextInt(WeekParts.OPTIONAL.size()));
        if (draw < 40) {
            suffer();
        } else if (draw < 60) {
            note("changes of a key", parts.change(random));
        } else if (draw < 70) {
            note("changes of a key", parts.change(random));
            suffer();
        } else if (draw < 78) {
            note("parts deleted and created", part);
            parts.delete(part);
            runUntil(() -> configuredParts() < 1 + WeekParts.OPTIONAL.size(), "the " + part + " is gone");
            parts.restore(part);
        } else if (draw < 82) {
            note("bundles restarted", part);
            restart(gateway.bundle(part));
        } else if (draw < 84) {
            note("drivers restarted", "");
            clock.release();
            listener.unregister();
            restart(gateway.bundle("driver"));
            listener = listen();
        } else if (draw < 87) {
            note("refused configurations", "");
            runWithDriverKeys(Map.of("accel.range.g", "3"));
        } else if (draw < 89) {
            note("bursts at 1600 Hz", "");
            runWithDriverKeys(Map.of("accel.rate.hz", "1600", "gyro.rate.hz", "1600", "latency.ms", "20"));
        } else if (draw < 90) {
            note("brokers restarted", "");
            broker.restart();
        } else if (draw < 92) {
            note("steps of the wall clock", "");
            clock.stepWallClock(Duration.ofSeconds(random.nextInt(-86_400, 86_400)));
        } else if (draw < 95) {
            runCommand(List.of("status", "readings", "selftest", "steps", "alarms", "history")
                    .get(random.nextInt(6)));
        } else {
            visitPage();
        }
    }

    private void suffer() throws InterruptedException {
        Mishap mishap = Mishap.ALL.get(random.nextInt(Mishap.ALL.size()));
        Duration length = Duration.ofMillis((long) Math.pow(10, random.nextDouble(1.5, 4.3)));
        note("faults", mishap.name() + " for " + length);
        mishap.begin().accept(chip.faults());
        clock.run(length);
        mishap.end().accept(chip.faults());
    }

    private void restart(Bundle bundle) throws Exception {
        clock.release();
        bundle.stop();
        bundle.start();
    }

    private void runWithDriverKeys(Map<String, String> keys) throws Exception {
        parts.override("driver", keys);
        runUntil(
                () -> status().configurationError().isPresent()
                        || status().settings().entrySet().containsAll(keys.entrySet()),
                "the driver has seen " + keys);
        clock.run(Duration.ofSeconds(5));
        parts.restore("driver");
    }

    private void runCommand(String name) {
        note("commands", name);
        clock.release();
        gateway.services(CommandRunner.class)
                .get(0)
                .runRemotely(List.of(name))
                .error()
                .ifPresent(error -> note("failures of " + name, error));
    }

    private void visitPage() throws IOException {
        note("visits to the page", "");
        for (String path : List.of("", "metrics", "api/live", "api/state", "api/spectrum", "api/files")) {
            URI address = URI.create("http://127.0.0.1:" + webPort + "/" + path + "?sensor=" + SENSOR);
            try (InputStream answer = address.toURL().openStream()) {
                answer.readAllBytes();
            }
        }
    }

    private void awaitHealth() throws InterruptedException {
        clock.run(Duration.ofSeconds(10));
        runUntil(
                () -> configuredParts() == 1 + WeekParts.OPTIONAL.size()
                        && status().state() == SensorState.RUNNING
                        && status().configurationError().isEmpty()
                        && Stream.of(StreamType.values())
                                .allMatch(type -> status().stream(type).rateHz() > 0),
                "all parts and streams run");
    }

    /** ConfigAdmin works in real time, so the limit is in real time too. */
    private void runUntil(BooleanSupplier condition, String what) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + Duration.ofSeconds(30).toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IllegalStateException("Waited in vain until " + what + ": " + status() + status().warnings());
            }
            clock.run(Duration.ofSeconds(1));
        }
    }

    private long configuredParts() {
        return gateway.services(ConfiguredPart.class).stream()
                .filter(ConfiguredPart::isConfigured)
                .filter(part -> part.part().equals("driver") || WeekParts.OPTIONAL.contains(part.part()))
                .count();
    }

    private SensorStatus status() {
        return gateway.services(Bmi160.class).get(0).status();
    }

    private ServiceRegistration<SampleListener> listen() {
        accounts.forEach(StreamAccount::listenAfresh);
        SampleListener fresh = batch -> {
            for (StreamType type : StreamType.values()) {
                accounts.get(type.ordinal()).deliver(batch.stream(type));
            }
        };
        return gateway.register(SampleListener.class, fresh, SENSOR);
    }

    private void note(String kind, String detail) {
        happenings.merge(kind, 1L, Long::sum);
        if (TELLS_ALL) {
            System.out.printf(Locale.ROOT, "%.3f s, %s: %s%n", clock.nanoTime() / 1e9, kind, detail);
        }
    }
}
