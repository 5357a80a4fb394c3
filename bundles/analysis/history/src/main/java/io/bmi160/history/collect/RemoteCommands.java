package io.bmi160.history.collect;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommand;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Makes events of remote commands. Three types keep a flood of queries or refusals from displacing the changes. */
public final class RemoteCommands {
    static final String COMMAND = "remote.command";
    static final String QUERY = "remote.query";
    static final String REFUSED = "remote.refused";

    /** A file comes in hundreds of pieces, and its first stands for them all. */
    private static final Pattern LATER_PIECE = Pattern.compile(".*@0*[1-9].*");

    private RemoteCommands() {}

    /** Returns whether a command belongs in a sensor's history. One that names no sensor belongs in each. */
    public static boolean concerns(RemoteCommand command, String sensor) {
        List<String> words = command.words();
        boolean isLaterPiece = type(command).equals(QUERY)
                && words.contains("fetch")
                && words.stream().anyMatch(word -> LATER_PIECE.matcher(word).matches());
        boolean namesSensor = words.stream().anyMatch(word -> word.startsWith("--sensor"));
        boolean isForOther = command.exitStatus() == Command.DONE
                && namesSensor
                && !words.contains(sensor)
                && !words.contains("--sensor=" + sensor);
        return !isLaterPiece && !isForOther;
    }

    /** Returns the event's type. */
    public static String type(RemoteCommand command) {
        if (command.isRefused() || !command.effect().isPresent()) {
            return REFUSED;
        }
        return command.effect().get() == Effect.LOOKS ? QUERY : COMMAND;
    }

    /** Returns the event's details. */
    public static Map<String, Object> details(RemoteCommand command) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("door", command.door());
        details.put("command", String.join(" ", command.words()));
        details.put("exit.status", command.exitStatus());
        command.error().ifPresent(error -> details.put("error", error));
        return details;
    }
}
