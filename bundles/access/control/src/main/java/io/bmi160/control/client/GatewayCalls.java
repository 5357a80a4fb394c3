package io.bmi160.control.client;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.DraftFile;
import io.bmi160.api.command.OutputFile;
import io.bmi160.control.wire.Failures;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Does with the caller's streams and files what the command in the gateway asks for. */
final class GatewayCalls implements AutoCloseable {
    private final CommandConsole console;
    private final CallerFiles files;
    private final Map<Long, OutputFile> openFiles = new HashMap<>();
    private long lastHandle;

    GatewayCalls(CommandConsole console, List<String> words) {
        this.console = console;
        files = new NamedFiles(console.files(), words);
    }

    Message answer(Message call) {
        try {
            Optional<?> result = perform(call);
            return result.isPresent() ? new Message(MessageType.DONE, result.get()) : new Message(MessageType.DONE);
        } catch (IOException failure) {
            return Failures.encode(failure);
        }
    }

    /** What a gateway that has gone has left open is synced, or removed if it is empty or a draft. */
    @Override
    public void close() throws IOException {
        for (OutputFile file : openFiles.values()) {
            file.close();
        }
    }

    private Optional<?> perform(Message call) throws IOException {
        switch (call.type) {
            case RESULTS:
                console.writeResults(call.text(0));
                return Optional.empty();
            case NOTES:
                console.writeNotes(call.text(0));
                return Optional.empty();
            case ASK:
                return console.ask(call.text(0));
            case KIND:
                return Optional.of(files.kind(call.text(0)));
            case IS_SAME_FILE:
                return Optional.of(files.isSameFile(call.text(0), call.text(1)));
            case READ:
                int mostBytes = (int) Math.max(0, Math.min(call.number(1), Message.LARGEST_CONTENT_BYTES));
                return Optional.of(files.read(call.text(0), mostBytes));
            case CREATE:
                openFiles.put(++lastHandle, files.create(call.text(0), call.flag(1)));
                return Optional.of(lastHandle);
            case CREATE_DRAFT:
                openFiles.put(++lastHandle, files.createDraft(call.text(0), call.flag(1)));
                return Optional.of(lastHandle);
            case COMMIT:
                OutputFile draft = openFile(call);
                if (draft instanceof DraftFile) {
                    ((DraftFile) draft).commit();
                }
                return Optional.empty();
            case REPLACE:
                files.replace(call.text(0), contents(call));
                return Optional.empty();
            case APPEND:
                openFile(call).append(call.bytes(1));
                return Optional.empty();
            case SIZE:
                return Optional.of(openFile(call).size());
            case TRUNCATE:
                openFile(call).truncate(call.number(1));
                return Optional.empty();
            case CLOSE:
                OutputFile file = openFiles.remove(call.number(0));
                if (file != null) {
                    file.close();
                }
                return Optional.empty();
            default:
                throw new ProtocolException(call.type + " is no call");
        }
    }

    private OutputFile openFile(Message call) throws IOException {
        OutputFile file = openFiles.get(call.number(0));
        if (file == null) {
            throw new IOException("The file is closed");
        }
        return file;
    }

    private static Map<String, byte[]> contents(Message call) throws ProtocolException {
        Map<String, byte[]> contents = new LinkedHashMap<>();
        for (int i = 1; i < call.count(); i += 2) {
            contents.put(call.text(i), call.bytes(i + 1));
        }
        return contents;
    }
}
