package io.bmi160.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.client.Roster.Presence;
import io.bmi160.mqtt.command.JsonTree;
import io.bmi160.mqtt.command.Protocol;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Asks gateways and waits for their answers, through outages of the broker. For one thread. */
final class Exchange {
    /** MQTT does not mark the last retained message, so a fleet counts as known after this long without a new member. */
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Just after a restart of the broker, a whole fleet has lost its connection, and is about to come back. */
    private static final long RETURN_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final long CANCEL_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);
    private static final long SWEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    interface Listener {
        void onAnswer(Answer answer) throws IOException;
    }

    private final Roster roster = new Roster();
    private final Broker broker;
    private final Target target;
    private final int timeoutSeconds;
    private final Consumer<String> progress;
    private final Map<String, Call> calls = new LinkedHashMap<>();
    private Listener listener = answer -> {};
    private int connection;
    private long sweptNanos;
    private boolean isInterrupted;

    /** Time spent in the listener, as under a pager, does not count against the other gateways. */
    private long heldUpNanos;

    Exchange(Broker broker, Target target, int timeoutSeconds, Consumer<String> progress) {
        this.broker = broker;
        this.target = target;
        this.timeoutSeconds = timeoutSeconds;
        this.progress = progress;
        sweptNanos = broker.nanos() - SWEEP_NANOS;
    }

    /** Returns whether the user has pressed Ctrl-C. */
    boolean isInterrupted() {
        return isInterrupted;
    }

    Answer ask(String gateway, List<String> words, boolean wantsText) throws CommandException, IOException {
        List<Answer> answers = new ArrayList<>();
        listener = answers::add;
        call(gateway, words, wantsText);
        awaitAnswers();
        return answers.get(0);
    }

    /**
     * Asks each gateway that is online, or soon is again. The listener also hears of those that stay away.
     *
     * @return the gateways that were left out because they have been stopped
     */
    List<String> askFleet(List<String> words, boolean wantsText, Listener each) throws CommandException, IOException {
        listener = each;
        findFleet();
        List<String> stopped = roster.with(Presence.STOPPED);
        Set<String> unasked = new TreeSet<>(roster.with(Presence.ONLINE));
        unasked.addAll(roster.with(Presence.LOST));
        long untilNanos = nanos() + Math.min(RETURN_NANOS, TimeUnit.SECONDS.toNanos(timeoutSeconds));
        while (!unasked.isEmpty() && !isInterrupted && nanos() - untilNanos < 0) {
            for (String gateway : new ArrayList<>(unasked)) {
                if (roster.isOnline(gateway)) {
                    unasked.remove(gateway);
                    call(gateway, words, wantsText);
                }
            }
            step();
        }
        for (String gateway : unasked) {
            tell(Answer.none(gateway, roster.whySilent(gateway)));
        }
        awaitAnswers();
        return stopped;
    }

    /** Asks nobody before the whole fleet is known, so that a refusal here leaves all of it unchanged. */
    private void findFleet() throws CommandException, IOException {
        long startNanos = nanos();
        long newsNanos = startNanos;
        for (int known = 0; broker.connection() == 0 || nanos() - newsNanos < QUIET_NANOS; known = roster.size()) {
            step();
            newsNanos = broker.connection() == 0 || roster.size() > known ? nanos() : newsNanos;
            if (isInterrupted) {
                throw CommandException.failed("Interrupted. No gateway was asked.");
            }
            if (roster.size() > Roster.MOST_GATEWAYS) {
                throw CommandException.failed("More than " + Roster.MOST_GATEWAYS + " gateways match " + target.prefix
                        + ". Address a part of the fleet at a time.");
            }
            if (nanos() - startNanos > TimeUnit.SECONDS.toNanos(timeoutSeconds) + 2 * QUIET_NANOS) {
                throw CommandException.failed(("The broker has not listed the fleet in time, so no gateway was asked."
                                + " Try a longer --timeout. " + broker.problem())
                        .trim());
            }
        }
    }

    private void call(String gateway, List<String> words, boolean wantsText) throws CommandException {
        Call call = new Call(gateway, words, wantsText, timeoutSeconds, nanos(), broker.now());
        // With room for "cancel".
        if (call.payload().length() > Protocol.LONGEST_REQUEST_BYTES - 20) {
            throw CommandException.wrongUsage(
                    "A request may have " + Protocol.LONGEST_REQUEST_BYTES + " bytes. Split the command.");
        }
        calls.put(gateway, call);
        call.sendIfDue(broker, nanos());
    }

    private void awaitAnswers() throws CommandException, IOException {
        while (!calls.isEmpty() && !isInterrupted) {
            step();
        }
        long startNanos = nanos();
        calls.values().forEach(call -> call.cancel(startNanos));
        while (!calls.isEmpty() && nanos() - startNanos < CANCEL_NANOS) {
            step();
        }
        for (Call call : new ArrayList<>(calls.values())) {
            end(call.giveUp("Interrupted before it answered. Check whether the command has run."));
        }
    }

    private void step() throws CommandException, IOException {
        try {
            Message message = broker.poll();
            if (message != null) {
                take(message);
            }
        } catch (InterruptedException controlC) {
            isInterrupted = true;
        }
        if (nanos() - sweptNanos >= SWEEP_NANOS) {
            sweptNanos = nanos();
            sweep();
        }
    }

    private void sweep() throws IOException {
        if (broker.connection() > connection) {
            connection = broker.connection();
            calls.values().forEach(Call::repeatSoon);
        }
        for (Call call : new ArrayList<>(calls.values())) {
            if (call.hasTimedOut(nanos())) {
                String why = broker.problem().isEmpty() ? roster.whySilent(call.gateway) : broker.problem();
                end(call.giveUp("No answer within " + timeoutSeconds + " s. " + why));
            } else {
                call.sendIfDue(broker, nanos());
            }
        }
    }

    private void take(Message message) throws IOException {
        Optional<String> ofStatus = target.gatewayOf(message.topic, Protocol.STATUS_TOPIC);
        if (ofStatus.isPresent() && roster.note(ofStatus.get(), json(message)) && !message.isRetained) {
            ofStatus.map(calls::get).ifPresent(Call::repeatSoon);
        }
        Call call = target.gatewayOf(message.topic, Protocol.REPLY_TOPIC)
                .map(calls::get)
                .orElse(null);
        if (call == null) {
            return;
        }
        JsonTree reply = json(message);
        if (call.isAnsweredBy(reply)) {
            reply.get("progress", String.class).ifPresent(progress);
            Optional<Answer> answer = call.take(reply, nanos(), broker.now());
            if (answer.isPresent()) {
                end(answer.get());
            }
        }
    }

    private void end(Answer answer) throws IOException {
        calls.remove(answer.gateway);
        tell(answer);
    }

    private void tell(Answer answer) throws IOException {
        long beforeNanos = broker.nanos();
        listener.onAnswer(answer);
        heldUpNanos += broker.nanos() - beforeNanos;
    }

    private long nanos() {
        return broker.nanos() - heldUpNanos;
    }

    private static JsonTree json(Message message) {
        return JsonTree.parse(new String(message.payload, UTF_8));
    }
}
