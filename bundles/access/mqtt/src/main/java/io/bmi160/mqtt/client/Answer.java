package io.bmi160.mqtt.client;

import io.bmi160.api.command.Command;
import io.bmi160.mqtt.command.JsonTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What came of a command in one gateway. Immutable. Its texts are that gateway's. */
final class Answer {
    final String gateway;
    final boolean hasCome;
    final int exitStatus;

    /** Empty if there is none. */
    final String error;

    final List<Object> results;
    final String text;

    /** Whether the gateway ran it, but has only the exit status left. */
    final boolean lacksOutput;

    Answer(String gateway, JsonTree reply) {
        this(
                gateway,
                true,
                reply.count("exit_status") == Command.DONE
                        ? Command.DONE
                        : reply.count("exit_status") == Command.WRONG_USAGE ? Command.WRONG_USAGE : Command.FAILED,
                reply.text("error"),
                new ArrayList<>((List<?>) reply.get("results", List.class).orElse(Collections.emptyList())),
                reply.text("text"),
                !reply.has("results") && !reply.has("text") && !reply.has("error"));
    }

    private Answer(
            String gateway,
            boolean hasCome,
            int exitStatus,
            String error,
            List<Object> results,
            String text,
            boolean lacksOutput) {
        this.gateway = gateway;
        this.hasCome = hasCome;
        this.exitStatus = exitStatus;
        this.error = error;
        this.results = results;
        this.text = text;
        this.lacksOutput = lacksOutput;
    }

    static Answer none(String gateway, String error) {
        return new Answer(gateway, false, Command.FAILED, error, Collections.emptyList(), "", false);
    }

    static Answer failed(String gateway, String error) {
        return new Answer(gateway, true, Command.FAILED, error, Collections.emptyList(), "", false);
    }

    static Answer done(String gateway, Object result, String text) {
        return new Answer(gateway, true, Command.DONE, "", Collections.singletonList(result), text, false);
    }

    Answer withAdvice(String advice) {
        return new Answer(gateway, hasCome, exitStatus, error + " " + advice, results, text, lacksOutput);
    }
}
