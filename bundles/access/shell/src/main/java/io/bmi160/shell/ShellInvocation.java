package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Hands one command its arguments, sensors and output. */
final class ShellInvocation implements Invocation {
    private final Arguments arguments;
    private final Sensors sensors;
    private final Output output;
    private final Optional<String> door;

    ShellInvocation(Arguments arguments, Sensors sensors, Output output, Optional<String> door) {
        this.arguments = arguments;
        this.sensors = sensors;
        this.output = output;
        this.door = door;
    }

    Sensors sensors() {
        return sensors;
    }

    Output output() {
        return output;
    }

    @Override
    public boolean has(String name) {
        return arguments.has(name);
    }

    @Override
    public Optional<String> text(String name) {
        return arguments.text(name);
    }

    @Override
    public List<String> texts(String name) {
        return arguments.texts(name);
    }

    @Override
    public Optional<String> door() {
        return door;
    }

    @Override
    public CallerFiles files() throws CommandException {
        if (door.isPresent()) {
            throw CommandException.wrongUsage("A remote command cannot name a file. Run it from a local console.");
        }
        return output.files();
    }

    @Override
    public OptionalDouble number(String name, double min, double max) throws CommandException {
        return arguments.number(name, min, max);
    }

    @Override
    public double seconds() {
        return arguments.seconds();
    }

    @Override
    public Bmi160 sensor() throws CommandException {
        return sensors.onlyOne().atLeastOne().get(0);
    }

    @Override
    public Bmi160 runningSensor() throws CommandException, InterruptedException {
        Sensors one = sensors.onlyOne();
        one.play(output);
        return one.atLeastOne().get(0);
    }

    @Override
    public boolean isReplay() throws CommandException {
        return !sensors.onlyOne().replayedFiles().isEmpty();
    }

    @Override
    public boolean stream(double seconds, SampleHandler handler)
            throws CommandException, IOException, InterruptedException {
        if (!(seconds > 0)) {
            throw new IllegalArgumentException("Cannot stream for " + seconds + " seconds");
        }
        if (door.isPresent() && Double.isInfinite(seconds)) {
            throw CommandException.wrongUsage("A remote command must end by itself: give --seconds.");
        }
        boolean complete = new SampleFeed(sensors.onlyOne(), seconds, handler, output).run(false, handler::onTick);
        output.endStream();
        return complete;
    }

    @Override
    public void print(Map<String, ?> result) {
        output.print(result, () -> PlainText.block(result));
    }

    @Override
    public void print(Map<String, ?> result, String text) {
        output.print(result, () -> text);
    }

    @Override
    public void printText(String text) {
        output.printText(() -> text);
    }

    @Override
    public void printRow(Map<String, ?> result) {
        output.print(result, () -> PlainText.row(result));
    }

    @Override
    public void printRows(List<? extends Map<String, ?>> results) {
        if (!results.isEmpty()) {
            output.printRows(results);
        }
    }

    @Override
    public void progress(String text) {
        output.progress(PlainText.inline(text));
    }

    @Override
    public void confirm(String flag, String consequence) throws CommandException {
        if (door.isPresent()) {
            throw CommandException.wrongUsage(consequence + " That can be confirmed only at a local console.");
        }
        if (has(flag)) {
            return;
        }
        Optional<String> answer = output.ask(consequence + " Type yes to go on: ");
        if (!answer.isPresent()) {
            throw CommandException.wrongUsage(consequence + " Add " + flag + " to go on.");
        }
        if (!answer.get().trim().equalsIgnoreCase("yes")) {
            throw CommandException.failed("Not confirmed.");
        }
    }
}
