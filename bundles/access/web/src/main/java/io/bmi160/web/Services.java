package io.bmi160.web;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.history.History;
import io.bmi160.kit.result.Sources;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** What the rest of the gateway offers the page, as it comes and goes. Thread-safe. */
final class Services {
    final Sources sources;
    final List<ConfiguredPart> parts = new CopyOnWriteArrayList<>();
    final List<Alarms> alarms = new CopyOnWriteArrayList<>();
    final List<History> histories = new CopyOnWriteArrayList<>();
    final List<CommandRunner> runners = new CopyOnWriteArrayList<>();

    Services(Sources sources) {
        this.sources = sources;
    }
}
