package io.bmi160.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.command.JsonTree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An operator's console and a broker in virtual time, behind which gateways answer as a test tells them. */
final class Desk implements Broker, CommandConsole {
    static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    static final String OK = "'state':'done','exit_status':0,'error':null,";

    final StringBuilder out = new StringBuilder();
    final StringBuilder err = new StringBuilder();
    final List<JsonTree> requests = new ArrayList<>();
    final Map<Long, Runnable> atMillis = new HashMap<>();
    int connection = 1;
    boolean pressesControlC;
    long millis;

    private final Path folder;
    private final Map<String, Function<JsonTree, String>> gateways = new HashMap<>();
    private final Deque<Message> unread = new ArrayDeque<>();

    Desk(Path folder) {
        this.folder = folder;
    }

    /** {@code answer} gives a reply's members after its id, with ' for ", or null for silence. */
    void addGateway(String prefix, Function<JsonTree, String> answer) {
        gateways.put(prefix, answer);
        deliver(prefix + "/status", "{'status':'online','reason':'connected'}", true);
    }

    void deliver(String topic, String payload, boolean isRetained) {
        unread.add(new Message(topic, payload.replace('\'', '"').getBytes(UTF_8), isRetained, false));
    }

    void reply(String prefix, JsonTree request, String members) {
        deliver(prefix + "/reply", "{'version':1,'id':'" + request.text("id") + "'," + members + "}", false);
    }

    int run(String prefix, String... words) throws CommandException, IOException {
        out.setLength(0);
        err.setLength(0);
        return new Via(new Target("mqtt://127.0.0.1/" + prefix), new ViaOptions(List.of(words)), this, this, folder)
                .run();
    }

    @Override
    public Message poll() throws InterruptedException {
        if (pressesControlC) {
            pressesControlC = false;
            throw new InterruptedException();
        }
        if (unread.isEmpty()) {
            millis += 50;
            Optional.ofNullable(atMillis.remove(millis)).ifPresent(Runnable::run);
        }
        return unread.poll();
    }

    @Override
    public int connection() {
        return connection;
    }

    @Override
    public boolean publish(String topic, String payload) {
        if (connection == 0) {
            return false;
        }
        JsonTree request = JsonTree.parse(payload);
        requests.add(request);
        String prefix = topic.replaceFirst("/request$", "");
        Optional.ofNullable(gateways.get(prefix))
                .map(gateway -> gateway.apply(request))
                .ifPresent(members -> reply(prefix, request, members));
        return true;
    }

    @Override
    public String problem() {
        return connection == 0 ? "No connection." : "";
    }

    @Override
    public long nanos() {
        return millis * 1_000_000;
    }

    @Override
    public Instant now() {
        return START.plusMillis(millis);
    }

    @Override
    public void close() {}

    @Override
    public void writeResults(String text) {
        out.append(text);
    }

    @Override
    public void writeNotes(String text) {
        err.append(text);
    }

    @Override
    public boolean resultsGoToTerminal() {
        return false;
    }

    @Override
    public boolean notesGoToTerminal() {
        return false;
    }

    @Override
    public Optional<String> ask(String question) {
        return Optional.empty();
    }
}
