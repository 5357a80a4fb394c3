package io.bmi160.history.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryFileTest {
    @Test
    void aCommitIsSyncedAlthoughItsPaddingFindsNoRoom() throws IOException {
        try (FullLog log = new FullLog()) {
            HistoryFile.padAndSync(log, 4096);

            assertThat(log.calls).containsExactly("write 3096 at 1000", "sync");
        }
    }

    /** A log of 1000 bytes on a disk that is full. */
    private static final class FullLog extends FileChannel {
        final List<String> calls = new ArrayList<>();

        @Override
        public long size() {
            return 1000;
        }

        @Override
        public void force(boolean metaData) {
            calls.add("sync");
        }

        @Override
        protected void implCloseChannel() {}

        @Override
        public int write(ByteBuffer from, long position) throws IOException {
            calls.add("write " + from.remaining() + " at " + position);
            throw new IOException("No space left on device");
        }

        @Override
        public int write(ByteBuffer from) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long write(ByteBuffer[] from, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(ByteBuffer to) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(ByteBuffer to, long position) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long read(ByteBuffer[] to, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long position() {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileChannel position(long position) {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileChannel truncate(long size) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long transferTo(long position, long count, WritableByteChannel to) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long transferFrom(ReadableByteChannel from, long position, long count) {
            throw new UnsupportedOperationException();
        }

        @Override
        public MappedByteBuffer map(MapMode mode, long position, long size) {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileLock lock(long position, long size, boolean shared) {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) {
            throw new UnsupportedOperationException();
        }
    }
}
