package io.bmi160.recording;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the columns that look like a sensor's among those that the reader does not know. */
final class UnreadColumns {
    private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[XYZ])|(?<=[a-z]{2})(?=[A-Z])");
    private static final Pattern AXIS =
            Pattern.compile("\\b((?!hz|by)([abghmw]|acc\\w*|gyr\\w*|mag|omega)?[xyz]\\d?|[xyz](acc|gyr|mag)\\w*"
                    + "|roll|pitch|yaw)\\b");

    /** In the order of {@link Quantity}. They apply to a name without case and punctuation. */
    private static final Pattern[] UNITS = {
        Pattern.compile(" (m?g|[cm]?m ?(ps|s|sec) ?2|m s s|mss)$"),
        Pattern.compile(" (m?(deg|degrees?|rad|radians?) ?(per |p)?(s|sec|second)( 1)?|m?dps|rp[sm])$"),
        Pattern.compile(" ([mnu]t|m?gauss|(micro|nano)?tesla)$")
    };

    private static final Pattern[] NAMES = {
        Pattern.compile("\\b(a ?[xyz]\\d?\\b|[xyz]?acc(?!u)|g ?f(orce)? [xyz]\\b)"),
        Pattern.compile("\\b([gw] ?[xyz]\\d?\\b|[xyz]?gyr|omega|ang(ular)? ?vel|(rotation|roll|pitch|yaw|turn) rate"
                + "|rate [xyz]\\b|[xyz] rate)"),
        Pattern.compile("\\b((?!hz|by)[bhm] ?[xyz]\\d?\\b|[xyz]?mag(?!nitude)|compass)")
    };

    private final Map<Quantity, List<String>> names = new EnumMap<>(Quantity.class);

    void add(String name) {
        Quantity quantity = resembled(name);
        if (quantity != null) {
            names.computeIfAbsent(quantity, first -> new ArrayList<>()).add(name);
        }
    }

    List<String> all(Quantity quantity) {
        return names.getOrDefault(quantity, new ArrayList<>());
    }

    /** Returns a column that names an axis of this sensor, or one of three that do not. A shaft's speed is neither. */
    Optional<String> of(Quantity quantity) {
        List<String> alike = all(quantity);
        return alike.stream()
                .filter(name -> alike.size() >= Quantity.AXES
                        || AXIS.matcher(words(name)).find())
                .findFirst();
    }

    /** A field in milligauss has the unit of an acceleration, so the name decides first. */
    private static @Nullable Quantity resembled(String name) {
        for (Pattern[] patterns : new Pattern[][] {NAMES, UNITS}) {
            for (int i = 0; i < patterns.length; i++) {
                if (patterns[i].matcher(words(name)).find()
                        || patterns[i].matcher(ColumnName.words(name)).find()) {
                    return Quantity.values()[i];
                }
            }
        }
        return null;
    }

    private static String words(String name) {
        return ColumnName.words(WORD_BREAK.matcher(name.replace('ω', 'w')).replaceAll(" "));
    }
}
