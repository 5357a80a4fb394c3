package io.bmi160.mqtt.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.broker.Subscriber;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A gateway's commands in virtual time, between a broker that keeps to MQTT 3.1.1 and a shell that notes its runs. */
final class Bench implements Subscriber, CommandRunner {
    static final String TOPIC = "site/a/request";

    final Set<String> subscriptions = new HashSet<>();
    final List<String> runs = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();

    /** While this is set, commands wait in {@link #unfinished}. */
    boolean holdsCommands;

    final List<Runnable> unfinished = new ArrayList<>();
    Runnable whileRunning = () -> {};
    String results = "{\"ok\":true}";
    boolean grants = true;
    boolean answers = true;
    boolean isSkipping;
    Duration retainedDelay = Duration.ZERO;
    Instant now = Instant.now();
    RemoteCommands commands;

    private final Path folder;
    private String allowed = "status, reset, selftest, nvm, config set vibration.*=*";
    private long nanos = System.nanoTime();
    private Consumer<Message> receiver;
    private int mostPayloadBytes;
    private byte[] retained;
    private Instant retainedDue;

    Bench(Path folder) {
        this.folder = folder;
    }

    /** As after a kill: nothing is stopped in order. */
    Bench start() {
        unfinished.clear();
        commands = new RemoteCommands(time -> time.getEpochSecond() > 1_700_000_000, unfinished::add);
        commands.setRunner(this);
        commands.allow(new AllowedCommands(allowed), folder, nanos);
        connect();
        return this;
    }

    void connect() {
        subscriptions.clear();
        commands.attach(this, "site/a");
    }

    void allow(String lines) {
        allowed = lines;
        if (commands != null) {
            commands.allow(new AllowedCommands(lines), folder, nanos);
        }
    }

    String request(String id, String command) {
        return request(id, command, 30);
    }

    String request(String id, String command, long seconds) {
        return "{\"id\":\"%s\",\"expires_s\":%d,\"command\":\"%s\"}"
                .formatted(id, now.getEpochSecond() + seconds, command);
    }

    void publish(byte[] payload, boolean retain) {
        if (retain) {
            retained = payload.length == 0 ? null : payload;
        }
        if (subscriptions.contains(TOPIC)) {
            deliver(payload, false);
        }
    }

    /** Publishes, and returns the replies of the next half second. */
    List<String> send(String... payloads) {
        for (String payload : payloads) {
            publish(payload.getBytes(UTF_8), false);
        }
        return pass(Duration.ofMillis(500));
    }

    JsonTree ask(String payload) {
        List<String> replies = send(payload);
        if (replies.size() != 1) {
            throw new AssertionError("One reply was expected: " + replies);
        }
        return JsonTree.parse(replies.get(0));
    }

    List<String> pass(Duration time) {
        Duration step = time.dividedBy(10);
        for (int i = 0; i < 10; i++) {
            if (retainedDue != null && !now.isBefore(retainedDue)) {
                retainedDue = null;
                deliver(retained, true);
            }
            commands.step(nanos, now);
            while (!holdsCommands && !unfinished.isEmpty()) {
                unfinished.remove(0).run();
                commands.step(nanos, now);
            }
            nanos += step.toNanos();
            now = now.plus(step);
        }
        List<String> replies = new ArrayList<>();
        while (commands.hasReply()) {
            replies.add(commands.pollReply());
        }
        return replies;
    }

    private void deliver(byte[] payload, boolean isRetained) {
        byte[] head = Arrays.copyOf(payload, Math.min(payload.length, mostPayloadBytes));
        receiver.accept(new Message(TOPIC, head, isRetained, head.length < payload.length));
    }

    @Override
    public void receive(int mostPayloadBytes, Consumer<Message> receiver) {
        this.mostPayloadBytes = mostPayloadBytes;
        this.receiver = receiver;
    }

    @Override
    public CompletableFuture<Boolean> subscribe(String filter, int qos) {
        if (grants) {
            subscriptions.add(filter);
            retainedDue = retained == null ? null : now.plus(retainedDelay);
        }
        return answers ? CompletableFuture.completedFuture(grants) : new CompletableFuture<>();
    }

    @Override
    public CompletableFuture<?> unsubscribe(String filter) {
        subscriptions.remove(filter);
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public boolean isSkipping() {
        return isSkipping;
    }

    @Override
    public void wake() {}

    @Override
    public Effect remoteEffect(List<String> words) throws CommandException {
        return switch (words.get(0)) {
            case "status" -> Effect.LOOKS;
            case "selftest" -> Effect.PAUSES;
            case "nvm" -> throw CommandException.wrongUsage("nvm runs only from a local console.");
            default -> Effect.CHANGES;
        };
    }

    @Override
    public CommandResult runRemotely(List<String> words) {
        throw new AssertionError("A door names itself");
    }

    @Override
    public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
        runs.add(String.join(" ", words));
        progress.accept("half way");
        whileRunning.run();
        return new Result(Thread.interrupted() ? 1 : 0, results, "for people\n", Optional.empty());
    }

    private record Result(int exitStatus, String json, String text, Optional<String> error) implements CommandResult {}

    @Override
    public void reportRefusal(String door, List<String> words, String reason) {
        refusals.add(door + ": " + String.join(" ", words));
    }

    @Override
    public List<CommandSpec> commands() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int run(List<String> words, CommandConsole console) {
        throw new UnsupportedOperationException();
    }
}
