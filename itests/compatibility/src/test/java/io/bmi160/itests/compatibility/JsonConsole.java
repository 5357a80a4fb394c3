package io.bmi160.itests.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.command.CommandConsole;
import java.util.Optional;
import java.util.function.Consumer;

/** A script at the local console, which takes each line that {@code --json} prints. */
final class JsonConsole implements CommandConsole {
    final StringBuffer notes = new StringBuffer();
    private final Consumer<JsonNode> results;

    JsonConsole(Consumer<JsonNode> results) {
        this.results = results;
    }

    @Override
    public void writeResults(String text) {
        text.lines().map(Outputs::parse).forEach(results);
    }

    @Override
    public void writeNotes(String text) {
        notes.append(text);
    }

    @Override
    public boolean resultsGoToTerminal() {
        return false;
    }

    @Override
    public boolean notesGoToTerminal() {
        return false;
    }

    @Override
    public Optional<String> ask(String question) {
        return Optional.empty();
    }
}
