package io.bmi160.support.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts the keys that a part did not ask for into misspellings, which are refused, and strangers, which are not. */
final class UnknownKeys {
    private static final Pattern CONTAINER_KEY = Pattern.compile(
            "(service|component|felix|kura|karaf|osgi|org|io\\.bmi160)\\..*|.*\\.(target|cardinality\\.minimum)|objectclass|[.:_].*");
    private static final Pattern PROTECTION = Pattern.compile("token|secret|passw(or)?d|pass|pwd|bearer|auth(?!or\\b)"
            + "|credential|login|user(name)?|tls|ssl|cert|trust|secur|crypt|(api|access).?key|(ca|key).?(file|path)");
    private static final int LONGEST_COMPARED_KEY = 64;
    private static final int LONGEST_UNIT = 3;

    final List<String> refusals = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** The real keys that the misspellings stand for. */
    final Set<String> meant = new HashSet<>();

    UnknownKeys(ConfigValues values) {
        Set<String> realKeys = values.inForce().keySet();
        List<String> overridden = values.overriddenKeys();
        for (String key : values.given().keySet()) {
            boolean mustBeReal = overridden.contains(key);
            // In Declarative Services a dot in front keeps a property private, so people put one before a secret.
            boolean isContainers = CONTAINER_KEY.matcher(key).matches() && !realKeys.contains(key.substring(1));
            if (!realKeys.contains(key) && (mustBeReal || !isContainers)) {
                judge(key, mustBeReal, values);
            }
        }
    }

    private void judge(String key, boolean mustBeReal, ConfigValues values) {
        Set<String> realKeys = values.inForce().keySet();
        String nearest = Collections.min(realKeys, Comparator.comparingInt(real -> distance(key, real)));
        String unknown = TypedText.quotedForMessage(key) + " is not a key";
        Optional<String> cutFrom = realKeys.stream()
                .filter(real -> real.startsWith(key) && !values.isSet(key))
                .findFirst();
        if (distance(key, nearest) <= (nearest.length() <= 5 ? 1 : 2)) {
            refusals.add(unknown + ": did you mean " + nearest + "?");
            meant.add(nearest);
        } else if (mustBeReal) {
            refusals.add(unknown + ": the nearest is " + nearest + ", of " + String.join(", ", realKeys) + ".");
        } else if (cutFrom.isPresent()) {
            refusals.add(unknown + ": is the file cut short in " + cutFrom.get() + "?");
            meant.add(cutFrom.get());
        } else if (values.secret().isPresent()) {
            judgeBesideSecret(key, values.secret().get().key, values);
        } else {
            warnings.add(unknown + " and is ignored; the nearest is " + nearest + ".");
        }
    }

    /** The key is not repeated, since a secret that has slipped onto a line of its own is read as one. */
    private void judgeBesideSecret(String key, String secretKey, ConfigValues values) {
        String cure = " The keys are " + String.join(", ", values.inForce().keySet()) + ".";
        Matcher word = PROTECTION.matcher(key);
        if (word.find()) {
            refusals.add("A key with '" + word.group() + "' in it is unknown, and so would protect nothing." + cure);
            meant.add(secretKey);
        } else if (!values.isSet(key)) {
            refusals.add("A line has a single word. If that is the " + secretKey + ", put it after '" + secretKey
                    + " =' on one line.");
            meant.add(secretKey);
        } else {
            warnings.add("A key is unknown and is ignored." + cure);
        }
    }

    /** Counts typing slips. Other separators, and a missing or different unit, count as none. */
    private static int distance(String key, String realKey) {
        String typed =
                key.substring(0, Math.min(key.length(), LONGEST_COMPARED_KEY)).replaceAll("[_\\- ]", ".");
        int slips = editDistance(typed, realKey);
        int lastDot = realKey.lastIndexOf('.');
        if (lastDot < 0) {
            return slips;
        }
        String stem = realKey.substring(0, lastDot);
        boolean endsInUnit = realKey.length() - lastDot - 1 <= LONGEST_UNIT && !realKey.endsWith(".pin");
        if (typed.equals(stem) || (endsInUnit && typed.startsWith(stem + "."))) {
            return 0;
        }
        // Beside a slip the missing unit counts too, or short stems would be near too many words.
        return endsInUnit ? Math.min(slips, editDistance(typed, stem) + 1) : slips;
    }

    /** Insertions, deletions, replacements and swaps. A text library would outweigh this whole bundle. */
    private static int editDistance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
