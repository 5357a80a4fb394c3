package io.bmi160.mqtt.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.kit.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One answer to a request, and the messages that carry it. Immutable. Its JSON is ASCII, so a character is a byte. */
final class Reply {
    /** Leaves room for the members of a part, and for {@link #REPEATED}. */
    private static final int LONGEST_BODY_BYTES = Protocol.LONGEST_REPLY_BYTES - 200;

    private static final int LONGEST_SENTENCE_CHARS = 1000;
    private static final String REPEATED = ",\"repeated\":true";

    final String id;
    final String state;
    private final String json;
    private final boolean isRepeated;

    /** Where each part of {@link #json} ends. */
    private final List<Integer> ends;

    private Reply(String id, String state, String json, boolean isRepeated) {
        this.id = id;
        this.state = state;
        this.json = json;
        this.isRepeated = isRepeated;
        ends = ends(json);
    }

    static Reply running(String id, Optional<String> progress) {
        return of(id, Protocol.RUNNING, ",\"progress\":" + sentence(progress));
    }

    static Reply done(Request request, CommandResult result) {
        String output = request.wantsText
                ? ",\"text\":" + Json.of(result.text())
                : ",\"results\":[" + result.json().replace('\n', ',') + "]";
        return of(request.id, Protocol.DONE, outcome(result.exitStatus(), result.error()) + output);
    }

    /** For a command whose output is not to be had. */
    static Reply done(String id, int exitStatus, Optional<String> error) {
        return of(id, Protocol.DONE, outcome(exitStatus, error));
    }

    static Reply refused(String id, String reason, String error) {
        return of(
                id,
                Protocol.REFUSED,
                ",\"reason\":" + Json.of(reason) + outcome(Command.WRONG_USAGE, Optional.of(error)));
    }

    Reply asRepeated() {
        return new Reply(id, state, json, true);
    }

    int bytes() {
        return json.length();
    }

    int messageCount() {
        return ends.size();
    }

    /** The parts of a reply and of its repetition hold the same text, so a client may mix them. */
    String message(int index) {
        String message = ends.size() == 1
                ? json
                : head(id, Protocol.PART) + ",\"part\":" + index + ",\"parts\":" + ends.size() + ",\"data\":"
                        + Json.of(json.substring(index == 0 ? 0 : ends.get(index - 1), ends.get(index))) + "}";
        return isRepeated ? message.substring(0, message.length() - 1) + REPEATED + "}" : message;
    }

    private static Reply of(String id, String state, String members) {
        return new Reply(id, state, head(id, state) + members + "}", false);
    }

    private static String head(String id, String state) {
        return "{\"version\":" + Protocol.VERSION + ",\"id\":" + Json.of(id.isEmpty() ? null : id) + ",\"state\":"
                + Json.of(state);
    }

    private static String outcome(int exitStatus, Optional<String> error) {
        return ",\"exit_status\":" + exitStatus + ",\"error\":" + sentence(error);
    }

    private static String sentence(Optional<String> text) {
        return Json.of(text.map(
                all -> all.length() > LONGEST_SENTENCE_CHARS ? all.substring(0, LONGEST_SENTENCE_CHARS) + "..." : all));
    }

    private static List<Integer> ends(String json) {
        List<Integer> ends = new ArrayList<>();
        int quotedBytes = 0;
        for (int i = 0; json.length() > LONGEST_BODY_BYTES && i < json.length(); i++) {
            if (quotedBytes >= LONGEST_BODY_BYTES) {
                ends.add(i);
                quotedBytes = 0;
            }
            quotedBytes += json.charAt(i) == '"' || json.charAt(i) == '\\' ? 2 : 1;
        }
        ends.add(json.length());
        return ends;
    }
}
