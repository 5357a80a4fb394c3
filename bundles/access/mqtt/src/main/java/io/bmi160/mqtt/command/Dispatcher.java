package io.bmi160.mqtt.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.Effect;
import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.support.state.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides of each request whether it runs, and answers it. For one thread, which may wait for the disk. */
final class Dispatcher {
    static final String DOOR = "mqtt";
    private static final int MOST_RUNNING = 4;
    private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** With five minutes for a client whose clock is ahead. */
    static final int FURTHEST_EXPIRY_SECONDS = Protocol.LONGEST_EXPIRY_SECONDS + 300;

    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final long LOG_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Outbox outbox;
    private final Executor threads;
    private final Runnable wake;
    private final Predicate<Instant> isClockSet;
    private final List<Waiting> waiting = new ArrayList<>();
    private final Map<String, Job> running = new LinkedHashMap<>();

    /** Apart, so that the pieces of a file do not push out the reply to a change. */
    private final KeptReplies keptChanges = new KeptReplies();

    private final KeptReplies keptLooks = new KeptReplies();
    private RequestLog log;
    private @Nullable Long expiryLoggedNanos;

    Dispatcher(Path folder, Outbox outbox, Executor threads, Runnable wake, Predicate<Instant> isClockSet) {
        log = new RequestLog(folder);
        this.outbox = outbox;
        this.threads = threads;
        this.wake = wake;
        this.isClockSet = isClockSet;
    }

    void useFolder(Path folder) {
        if (!log.file.equals(folder.resolve(RequestLog.FILE))) {
            log = new RequestLog(folder);
        }
    }

    void add(Request request, long nowNanos) {
        if (waiting.size() < RequestInbox.MOST_HELD) {
            waiting.add(new Waiting(request, nowNanos));
        }
    }

    /** Answers for the commands that have ended, and starts, refuses or drops each request that need wait no longer. */
    void step(AllowedCommands allowed, @Nullable CommandRunner runner, long nowNanos, Instant now) {
        running.values().removeIf(job -> report(job, nowNanos));
        if (allowed.lines().isEmpty()) {
            waiting.clear();
        }
        for (Waiting next : new ArrayList<>(waiting)) {
            // First, so that a request which breaks something does so only once.
            int place = waiting.indexOf(next);
            if (place < 0) {
                continue;
            }
            waiting.remove(place);
            try {
                if (!settle(next, allowed, runner, nowNanos, now)) {
                    waiting.add(place, next);
                }
            } catch (Refusal refusal) {
                outbox.add(Reply.refused(next.request.id, refusal.reason, refusal.error));
                if (runner != null) {
                    runner.reportRefusal(DOOR, next.request.words, refusal.error);
                }
            }
        }
    }

    boolean isIdle() {
        return waiting.isEmpty() && running.isEmpty();
    }

    void cancelAll() {
        waiting.clear();
        running.values().forEach(Job::cancel);
    }

    /** Returns false if the request has to wait. */
    private boolean settle(
            Waiting next, AllowedCommands allowed, @Nullable CommandRunner runner, long nowNanos, Instant now)
            throws Refusal {
        Request request = next.request;
        if (request.fault.isPresent()) {
            throw new Refusal(request.isOversized ? "oversized" : "malformed", request.fault.get());
        }
        if (request.cancels) {
            waiting.removeIf(other -> other.request.id.equals(request.id));
            Optional.ofNullable(running.get(request.id)).ifPresent(Job::cancel);
            return true;
        }
        // Before the expiry, since a command may run for longer and its client still needs the answer.
        Optional<RequestLog.Entry> known = log.find(request.id, now.getEpochSecond());
        if (known.isPresent() || running.containsKey(request.id)) {
            outbox.add(repeat(request, known).asRepeated());
            return true;
        }
        if (request.expiresSeconds * 1000 <= now.toEpochMilli()) {
            noteExpired(request, runner, nowNanos, now);
            return true;
        }
        if (!allowed.allows(request.words)) {
            throw new Refusal(
                    "not.allowed",
                    "The gateway does not allow this command. Add it to " + AllowedCommands.KEY
                            + " in its configuration of mqtt, which has: " + allowed + ".");
        }
        boolean isChange = runner != null && isChange(request, runner, now);
        if (runner != null && running.size() < MOST_RUNNING) {
            start(request, isChange, runner, nowNanos, now);
            return true;
        }
        if (nowNanos - next.sinceNanos < LONGEST_WAIT_NANOS) {
            return false;
        }
        throw new Refusal(
                Protocol.BUSY,
                runner == null
                        ? "The bundle io.bmi160.shell is not running in the gateway. Start it, and try again."
                        : "The gateway is running " + MOST_RUNNING + " commands already. Try again later.");
    }

    /** A pause counts as a change, since it must not happen twice or late either. */
    private boolean isChange(Request request, CommandRunner runner, Instant now) throws Refusal {
        try {
            if (runner.remoteEffect(request.words) == Effect.LOOKS) {
                return false;
            }
        } catch (CommandException unusable) {
            throw new Refusal("usage", String.valueOf(unusable.getMessage()));
        }
        if (!isClockSet.test(now)) {
            throw new Refusal(
                    "clock",
                    "The gateway's clock is not set (" + now + "), so it cannot tell an old request from a new one,"
                            + " and changes nothing. Give it a time source, such as NTP.");
        }
        if (request.expiresSeconds - now.getEpochSecond() > FURTHEST_EXPIRY_SECONDS) {
            throw new Refusal(
                    "clock",
                    "expires_s is more than an hour ahead of the gateway's clock (" + now
                            + "). Give an earlier time, in seconds, or correct the clock that is wrong.");
        }
        return true;
    }

    private void start(Request request, boolean isChange, CommandRunner runner, long nowNanos, Instant now)
            throws Refusal {
        try {
            if (!log.begin(request, isChange, now.getEpochSecond())) {
                throw new Refusal(
                        Protocol.BUSY,
                        "The gateway holds the ids of " + RequestLog.MOST_IDS
                                + " changes that have not expired. Try again later.");
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "storage",
                    "The gateway changes nothing while it cannot keep the request's id in " + RequestLog.FILE + " ("
                            + Disk.cause(failure) + "). Check its state directory.");
        }
        Job job = new Job(request, isChange, nowNanos);
        threads.execute(() -> job.run(runner, wake));
        running.put(request.id, job);
    }

    /** Returns whether the job has ended. */
    private boolean report(Job job, long nowNanos) {
        Reply reply = job.finalReply();
        if (reply == null) {
            if (job.takeReport(nowNanos)) {
                outbox.add(job.running());
            }
            return false;
        }
        try {
            log.finish(reply.id, job.exitStatus());
        } catch (IOException failure) {
            LOG.warn("mqtt: cannot note in {} how a command has ended: {}.", log.file, Disk.cause(failure));
        }
        (job.isChange ? keptChanges : keptLooks).add(reply);
        outbox.add(reply);
        return true;
    }

    private Reply repeat(Request request, Optional<RequestLog.Entry> known) throws Refusal {
        if (known.isPresent() && !known.get().isOf(request.words)) {
            throw new Refusal(Protocol.REPEATED, "This id was used for another command. Give each request its own.");
        }
        Job job = running.get(request.id);
        if (job != null) {
            return job.running();
        }
        RequestLog.Entry entry = known.orElseThrow(IllegalStateException::new);
        Optional<Reply> kept = (entry.isChange ? keptChanges : keptLooks).find(request.id);
        if (kept.isPresent()) {
            return kept.get();
        }
        if (!entry.isChange) {
            return Reply.refused(
                    request.id,
                    Protocol.REPEATED,
                    "This request has been run, and its reply is not kept. It changed nothing, so ask with a new id.");
        }
        if (entry.exitStatus == RequestLog.UNFINISHED) {
            return Reply.done(
                    request.id,
                    Command.FAILED,
                    Optional.of("The gateway stopped while this command ran. Check whether it has taken effect."));
        }
        return Reply.done(
                request.id,
                entry.exitStatus,
                Optional.of("This command has failed, and the reason is not kept. See the gateway's log.")
                        .filter(error -> entry.exitStatus != Command.DONE));
    }

    /** Nobody waits for an answer any more. But a wrong clock looks the same, so the log shows both times. */
    private void noteExpired(Request request, @Nullable CommandRunner runner, long nowNanos, Instant now) {
        String why = "A request had expired " + Math.round(now.getEpochSecond() - request.expiresSeconds)
                + " s before it could run, at " + now + ". If that goes on, check the clocks of gateway and client.";
        if (expiryLoggedNanos == null || nowNanos - expiryLoggedNanos >= LOG_PAUSE_NANOS) {
            expiryLoggedNanos = nowNanos;
            LOG.warn("mqtt: {}", why);
        }
        if (runner != null) {
            runner.reportRefusal(DOOR, request.words, why);
        }
    }

    private static final class Waiting {
        final Request request;
        final long sinceNanos;

        Waiting(Request request, long sinceNanos) {
            this.request = request;
            this.sinceNanos = sinceNanos;
        }
    }

    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        final String reason;
        final String error;

        Refusal(String reason, String error) {
            super(error, null, false, false);
            this.reason = reason;
            this.error = error;
        }
    }
}
