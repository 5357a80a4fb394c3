package io.bmi160.shell;

import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A remote command as it may be logged and stored: short, on one line, and without secrets. */
final class RemoteRecord implements RemoteCommand {
    private static final int MOST_WORDS = 32;
    private static final int LONGEST_WORD = 200;
    private static final int LONGEST_ERROR = 1000;
    private static final String HIDDEN = "***";
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)passw|passphrase|token|secret");
    private static final Pattern URL_USER = Pattern.compile("//(.+)@", Pattern.DOTALL);

    private final String door;
    private final List<String> words = new ArrayList<>();
    private final Optional<Effect> effect;
    private final boolean refused;
    private final int exitStatus;
    private final Optional<String> error;

    RemoteRecord(
            String door,
            List<String> typed,
            Optional<Effect> effect,
            boolean refused,
            int exitStatus,
            Optional<String> error) {
        this.door = door;
        this.effect = effect;
        this.refused = refused;
        this.exitStatus = exitStatus;
        String message = error.orElse("");
        // A secret may have been typed with spaces round the equals sign, or in it.
        boolean followsSecretKey = false;
        for (String word : typed) {
            String secret = followsSecretKey ? word : secretIn(word);
            followsSecretKey |= SECRET_KEY.matcher(word.split("=", 2)[0]).find();
            if (words.size() < MOST_WORDS) {
                words.add(shortened(hideLast(secret, word), LONGEST_WORD));
            }
            message = secret.isEmpty() ? message : message.replace(secret, HIDDEN);
        }
        this.error = error.isPresent() ? Optional.of(shortened(message, LONGEST_ERROR)) : error;
    }

    private static String secretIn(String word) {
        String[] keyAndValue = word.split("=", 2);
        if (keyAndValue.length == 2 && SECRET_KEY.matcher(keyAndValue[0]).find()) {
            return keyAndValue[1];
        }
        Matcher user = URL_USER.matcher(word);
        return word.lastIndexOf('@') > word.indexOf("//") && user.find() ? user.group(1) : "";
    }

    /** Stars in the key would give away a secret that is part of it. */
    private static String hideLast(String secret, String word) {
        int start = word.lastIndexOf(secret);
        return secret.isEmpty() ? word : word.substring(0, start) + HIDDEN + word.substring(start + secret.length());
    }

    private static String shortened(String text, int mostChars) {
        return PlainText.inline(text.length() > mostChars ? text.substring(0, mostChars) + "..." : text);
    }

    @Override
    public String door() {
        return door;
    }

    @Override
    public List<String> words() {
        return Collections.unmodifiableList(words);
    }

    @Override
    public Optional<Effect> effect() {
        return effect;
    }

    @Override
    public boolean isRefused() {
        return refused;
    }

    @Override
    public int exitStatus() {
        return exitStatus;
    }

    @Override
    public Optional<String> error() {
        return error;
    }

    @Override
    public String toString() {
        return door + ": '" + String.join(" ", words) + "' "
                + (refused ? "was refused." : "ended with the exit status " + exitStatus + ".")
                + error.map(text -> " " + text).orElse("");
    }
}
