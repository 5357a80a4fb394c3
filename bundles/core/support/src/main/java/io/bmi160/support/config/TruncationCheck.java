package io.bmi160.support.config;

import static io.bmi160.api.ConfiguredPart.UNFINISHED_LINE;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Refuses what is valid by itself, but has lost by accident what the last good configuration had. */
final class TruncationCheck {
    private static final String EMPTY =
            "The file is empty or has no known key, as a power cut can leave it. Restore it,"
                    + " or ask for the defaults with one key and no value, such as 'KEY ='.";

    private TruncationCheck() {}

    static void refuse(CheckedConfig<?> offered, LastGood good) {
        if (offered.isDamaged()) {
            return;
        }
        Secret secret = offered.values().secret().orElse(null);
        List<String> lost = offered.inForce().keySet().stream()
                .filter(key -> (secret != null && key.equals(secret.key))
                        ? good.hadSecret() && secret.value.isEmpty() && !secret.isWaived
                        : !offered.values().isSet(key) && differs(key, offered, good))
                .collect(Collectors.toList());
        String lastKey = offered.given().get(UNFINISHED_LINE);
        if (isBlank(offered)) {
            if (!lost.isEmpty()) {
                offered.refuseAsDamaged(EMPTY.replace(
                        "KEY", offered.inForce().keySet().iterator().next()));
            }
        } else if (lastKey != null && isCut(offered, good, lastKey, !lost.isEmpty())) {
            offered.refuseAsDamaged("The file ends in mid-line, as a power cut can leave it, and may have lost "
                    + (lost.isEmpty() ? "the end of " + lastKey : String.join(", ", lost))
                    + ". Restore it, or if it is whole, end it with a line break.");
        } else if (secret != null && !offered.error().isPresent()) {
            refuseLowerProtection(offered, good, secret, lost);
        }
    }

    static boolean mayBeCutIn(String key, CheckedConfig<?> refused) {
        return refused.isDamaged() && key.equals(refused.given().get(UNFINISHED_LINE));
    }

    /** FileInstall tells nothing of a file but its keys. Erased flash and another file's blocks read as unknown ones. */
    private static boolean isBlank(CheckedConfig<?> config) {
        List<String> overridden = config.values().overriddenKeys();
        boolean hasKnownKey = config.inForce().keySet().stream()
                .anyMatch(key -> config.given().containsKey(key) && !overridden.contains(key));
        return "".equals(config.given().get(UNFINISHED_LINE))
                || (!hasKnownKey
                        && (config.source().isFromFileInstall()
                                || !config.warnings().isEmpty()));
    }

    /** Some editors never end a file with a line break, so it takes more to doubt one that had none before. */
    private static boolean isCut(CheckedConfig<?> offered, LastGood good, String lastKey, boolean lacksKeys) {
        boolean isChanged = differs(lastKey, offered, good);
        if (!good.hadLastLineBreak()) {
            return lacksKeys && (isChanged || lastKey.equals("#"));
        }
        boolean endsInSecret = good.hadSecret()
                && offered.values()
                        .secret()
                        .filter(secret -> secret.key.equals(lastKey) && !secret.isWaived)
                        .isPresent();
        boolean isShortened =
                isChanged && good.get(lastKey).startsWith(offered.inForce().getOrDefault(lastKey, ""));
        return lacksKeys || endsInSecret || isShortened;
    }

    /** A file that is cut between two lines looks whole, so protection is given up only in so many words. */
    private static void refuseLowerProtection(
            CheckedConfig<?> offered, LastGood good, Secret secret, List<String> lost) {
        if (secret.isToken) {
            if (lost.contains(secret.key)) {
                offered.refuse("The " + secret.key + " is missing. Set it again, or do without one by '" + secret.key
                        + " = " + Secret.NO_TOKEN + "'.");
            }
            return;
        }
        boolean isForAnotherAddress = secret.recipientKeys.stream()
                .limit(1)
                .anyMatch(key -> !good.get(key).startsWith(offered.inForce().getOrDefault(key, "")));
        String missing = lost.stream()
                .filter(key -> key.equals(secret.key) || key.startsWith("tls."))
                .filter(key -> !offered.given().containsKey(key))
                .collect(Collectors.joining(", "));
        // Kura's forms cannot be cut short, and may drop a key that is left empty.
        if (!missing.isEmpty() && !isForAnotherAddress && !offered.given().containsKey(Source.KURA_PID)) {
            offered.refuse("The last good configuration has " + missing + ", and this one does not. Restore each"
                    + " line, or do without by leaving nothing after its '='.");
        }
    }

    private static boolean differs(String key, CheckedConfig<?> offered, LastGood good) {
        return good.content.containsKey(key)
                && !Objects.equals(good.get(key), offered.inForce().get(key));
    }
}
