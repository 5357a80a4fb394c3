package io.bmi160.mqtt.client;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.command.Protocol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One run of {@code --via}, for one gateway or a fleet. */
final class Via {
    private final Target target;
    private final ViaOptions options;
    private final Printer printer;
    private final Exchange exchange;
    private final Path folder;
    private final Set<String> silent = new TreeSet<>();
    private final Set<String> failed = new TreeSet<>();
    private int gateways;

    /** Fetched files go to {@code folder}. */
    Via(Target target, ViaOptions options, Broker broker, CommandConsole console, Path folder) {
        this.target = target;
        this.options = options;
        this.folder = folder;
        printer = new Printer(console, options.wantsJson, broker::nanos);
        exchange =
                new Exchange(broker, target, options.timeoutSeconds, target.isFleet() ? line -> {} : printer::progress);
    }

    int run() throws CommandException, IOException {
        Optional<Download> download = Download.of(options, exchange, printer::progress);
        List<String> words = download.map(Download::firstQuestion).orElseGet(() -> options.forSensor(options.command));
        boolean wantsText = !options.wantsJson && !download.isPresent();
        try {
            if (target.isFleet()) {
                return runInFleet(words, wantsText, download);
            }
            Answer answer = exchange.ask(target.prefix, words, wantsText);
            answer = download.isPresent() ? save(download.get(), answer) : answer;
            printer.printAlone(answer);
            return answer.exitStatus;
        } finally {
            printer.eraseProgress();
        }
    }

    private int runInFleet(List<String> words, boolean wantsText, Optional<Download> download)
            throws CommandException, IOException {
        List<Answer> toSave = new ArrayList<>();
        List<String> stopped = exchange.askFleet(words, wantsText, download.isPresent() ? toSave::add : this::count);
        for (Answer first : toSave) {
            count(save(download.get(), first));
        }
        if (!stopped.isEmpty()) {
            printer.note("Not asked, since they have been stopped: " + String.join(", ", stopped) + ".");
        }
        if (gateways == 0) {
            throw CommandException.failed(
                    "No gateway is online under " + target.prefix + ". Check the prefix, that this" + " user may read "
                            + target.prefix + Protocol.STATUS_TOPIC + ", and that the broker retains it.");
        }
        name(silent, "did not answer");
        name(failed, "failed");
        if (silent.isEmpty() && failed.isEmpty()) {
            printer.note(gateways + " of " + gateways + " gateways succeeded.");
            return Command.DONE;
        }
        return Command.FAILED;
    }

    private Answer save(Download download, Answer first) throws CommandException, IOException {
        return first.exitStatus == Command.DONE
                ? download.save(first, folder.resolve(target.fileName(first.gateway, download.name)))
                : first;
    }

    private void count(Answer answer) throws IOException {
        gateways++;
        if (answer.exitStatus != Command.DONE) {
            (answer.hasCome ? failed : silent).add(answer.gateway);
        }
        printer.printLine(answer);
    }

    private void name(Set<String> some, String what) {
        if (!some.isEmpty()) {
            printer.note("error: " + some.size() + " of " + gateways + " gateways " + what + ": "
                    + String.join(", ", some) + ".");
        }
    }
}
