package io.bmi160.control.server;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.DraftFile;
import io.bmi160.api.command.OutputFile;
import io.bmi160.control.wire.MessageType;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The client's files, as a command in the gateway sees them. */
final class ClientFiles implements CallerFiles {
    private static final int PIECE_BYTES = 65_536;

    private final ClientCalls calls;

    ClientFiles(ClientCalls calls) {
        this.calls = calls;
    }

    @Override
    public Kind kind(String path) throws IOException {
        try {
            return Kind.valueOf(calls.call(MessageType.KIND, path).text(0));
        } catch (IllegalArgumentException unknown) {
            throw new ProtocolException("The caller names an unknown kind of file");
        }
    }

    @Override
    public boolean isSameFile(String path, String absolutePath) throws IOException {
        return calls.call(MessageType.IS_SAME_FILE, path, absolutePath).flag(0);
    }

    @Override
    public byte[] read(String path, int mostBytes) throws IOException {
        return calls.call(MessageType.READ, path, mostBytes).bytes(0);
    }

    @Override
    public OutputFile create(String path, boolean overwrite) throws IOException {
        return new OpenFile(calls.call(MessageType.CREATE, path, overwrite).number(0));
    }

    @Override
    public DraftFile createDraft(String path, boolean overwrite) throws IOException {
        return new OpenFile(
                calls.call(MessageType.CREATE_DRAFT, path, overwrite).number(0));
    }

    @Override
    public void replace(String folder, Map<String, byte[]> contents) throws IOException {
        List<Object> fields = new ArrayList<>();
        fields.add(folder);
        contents.forEach((name, content) -> {
            fields.add(name);
            fields.add(content);
        });
        calls.call(MessageType.REPLACE, fields.toArray());
    }

    private final class OpenFile implements DraftFile {
        private final long handle;

        OpenFile(long handle) {
            this.handle = handle;
        }

        @Override
        public void append(byte[] bytes) throws IOException {
            int start = 0;
            do {
                int end = Math.min(bytes.length, start + PIECE_BYTES);
                calls.call(MessageType.APPEND, handle, Arrays.copyOfRange(bytes, start, end));
                start = end;
            } while (start < bytes.length);
        }

        @Override
        public long size() throws IOException {
            return calls.call(MessageType.SIZE, handle).number(0);
        }

        @Override
        public void truncate(long size) throws IOException {
            calls.call(MessageType.TRUNCATE, handle, size);
        }

        @Override
        public void commit() throws IOException {
            calls.call(MessageType.COMMIT, handle);
        }

        @Override
        public void close() throws IOException {
            calls.call(MessageType.CLOSE, handle);
        }
    }
}
