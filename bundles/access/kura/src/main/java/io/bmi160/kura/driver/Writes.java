package io.bmi160.kura.driver;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.kit.result.Sources;
import io.bmi160.kit.result.SpectrumTable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import org.eclipse.kura.type.TypedValue;
import org.jspecify.annotations.Nullable;

/** Decides what a write to a channel starts, within the driver's {@code allowed.commands}. */
final class Writes {
    private static final String SPECTRUM = "spectrum";
    private static final int LONGEST_TEXT = 4096;

    private final DriverSettings settings;
    private final CommandRunner runner;
    private final Sources sources;
    private final RemoteCommands commands;
    private final FileTransfer transfer;

    Writes(
            DriverSettings settings,
            CommandRunner runner,
            Sources sources,
            RemoteCommands commands,
            FileTransfer transfer) {
        this.settings = settings;
        this.runner = runner;
        this.sources = sources;
        this.commands = commands;
        this.transfer = transfer;
    }

    /** Returns why nothing is started, unless that is what the value asks for. */
    Optional<String> write(String reading, @Nullable TypedValue<?> written) {
        String text = textOf(written);
        // A wire graph passes on a condition's false as well as its true.
        if (Arrays.asList("", "0", "false").contains(text.toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        List<String> ownLine = settings.commands.lines.get(reading);
        if (ownLine != null) {
            return run(reading, ownLine);
        }
        if (text.length() > LONGEST_TEXT) {
            return refuse(
                    Collections.emptyList(),
                    "The text has more than " + LONGEST_TEXT + " characters. Write one command.");
        }
        return reading.equals(FileTransfer.READING) ? send(text) : runIfAllowed(Arrays.asList(text.split("\\s+", -1)));
    }

    private Optional<String> runIfAllowed(List<String> words) {
        if (words.stream().anyMatch(word -> word.startsWith("--sensor"))) {
            return refuse(words, "Leave out --sensor. The commands run on this driver's sensor.");
        }
        return settings.commands.allowed.allows(words)
                ? run(CommandChannels.ANY, words)
                : refuse(words, DriverSettings.notAllowed("That line"));
    }

    private Optional<String> run(String reading, List<String> words) {
        return commands.start(reading, words, settings.sensor, runner)
                ? Optional.empty()
                : Optional.of("The command is still running. Wait for its result.");
    }

    private Optional<String> send(String text) {
        Matcher request = FileTransfer.REQUEST.matcher(text);
        if (!request.matches()) {
            return Optional.of("Write a file's name, NAME@OFFSET or spectrum. The command fetch --list has the names.");
        }
        String name = request.group("name");
        List<String> words = Arrays.asList("fetch", name);
        if (!settings.commands.allowed.allows(words)) {
            return refuse(words, DriverSettings.notAllowed("fetch " + name));
        }
        boolean isStarted;
        if (text.equals(SPECTRUM)) {
            Optional<SpectrumTable> spectrum = SpectrumTable.of(sources.spectra, settings.sensor);
            if (!spectrum.isPresent()) {
                return Optional.of("There is no spectrum just now. The reading vibration.reason says why.");
            }
            isStarted = transfer.start(FileTransfer.ofSpectrum(spectrum.get(), settings.sensor), 0);
        } else {
            long offset = Long.parseLong(Objects.toString(request.group("offset"), "0"));
            isStarted = transfer.start(FileTransfer.ofFetch(runner, settings.sensor, name), offset);
        }
        return isStarted ? Optional.empty() : Optional.of("A file is still on its way. Wait for its last piece.");
    }

    private Optional<String> refuse(List<String> words, String reason) {
        runner.reportRefusal(RemoteCommands.DOOR, words, reason);
        return Optional.of(reason);
    }

    private static String textOf(@Nullable TypedValue<?> written) {
        Object value = written == null ? null : written.getValue();
        if (value instanceof Number && ((Number) value).doubleValue() == 0) {
            return "0";
        }
        return (value instanceof byte[]
                        ? new String((byte[]) value, StandardCharsets.UTF_8)
                        : Objects.toString(value, ""))
                .trim();
    }
}
