package io.bmi160.alarms;

import io.bmi160.alarms.watch.AlarmManager;
import io.bmi160.api.Bmi160;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the commands have in common: which alarms are meant, and how people read one. */
final class AlarmPrinter {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private AlarmPrinter() {}

    /** Returns all alarms, or with {@code --sensor} those that its readings show. A removed sensor may be named too. */
    static List<Alarm> meant(Invocation invocation, AlarmManager manager) throws CommandException {
        Optional<String> sensor = invocation.text("--sensor");
        if (!sensor.isPresent()) {
            return manager.list();
        }
        if (!manager.evidence(sensor.get()).isPresent()) {
            // It throws, and names the sensors that there are.
            Bmi160 unused = invocation.sensor();
        }
        return manager.listFor(sensor.get());
    }

    static void print(Invocation invocation, Alarm alarm) {
        StringBuilder text = new StringBuilder((alarm.sensor() + " " + alarm.name()).trim())
                .append(": ")
                .append(alarm.level())
                .append(alarm.isActive() ? ", active" : ", over")
                .append(alarm.isAcknowledged() ? ", acknowledged" : ", not acknowledged")
                .append(alarm.isSimulated() ? " (simulated)" : "")
                .append("\n  ")
                .append(alarm.message())
                .append(alarm.rises() == 1 ? "\n  It rose at " : "\n  It rose " + alarm.rises() + " times, last at ")
                .append(TIME.format(alarm.since()));
        alarm.until()
                .filter(until -> !until.equals(alarm.since()))
                .ifPresent(until -> text.append(", and ended at ").append(TIME.format(until)));
        boolean isClockUnset = !alarm.isSimulated() && alarm.toMap().containsKey("time_doubtful");
        text.append(isClockUnset ? ", by a clock that was not set." : ".");
        alarm.evidence().forEach(file -> text.append("\n  Evidence: ").append(file));
        invocation.print(alarm.toMap(), text.toString());
    }
}
