package io.bmi160.history.store;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.Owner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.stream.Stream;

/** Opens the file, and checks that it is a history of this version. */
final class HistoryFile {
    static final int VERSION = 1;

    /** Small, because each commit writes some pages of each tier whole. */
    static final int PAGE_BYTES = 512;

    /** "BMIH". */
    private static final int APPLICATION_ID = 0x424D4948;

    private HistoryFile() {}

    /** Creates it if need be. */
    static Database openToWrite(Path file) throws IOException {
        try {
            Owner.createDirectories(folder(file));
            if (!Files.exists(file)) {
                // The log of a deleted file does not belong to the new one.
                Files.deleteIfExists(beside(file, "-wal"));
                Files.deleteIfExists(beside(file, "-shm"));
                Owner.inherit(Files.createFile(file));
            }
        } catch (IOException failure) {
            throw new IOException(
                    Disk.cause(failure) + ". Check that the disk has room and that this user may write to the folder.",
                    failure);
        }
        Database database = connect(file, "?mode=rw");
        try {
            boolean isEmpty = isEmpty(database);
            // NORMAL keeps the file whole, and syncLog keeps each commit.
            database.execute("PRAGMA page_size = " + PAGE_BYTES
                    + "; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -512");
            return isEmpty ? withSchema(database) : database;
        } catch (IOException failure) {
            database.close();
            throw failure;
        }
    }

    /** Changes nothing. A file that is not there reads as an empty history. */
    static Database openToRead(Path file) throws IOException {
        if (Files.notExists(file)) {
            return empty(file);
        }
        // Without a log nobody writes, and SQLite would create one that a reader cannot remove.
        Database database = connect(file, Files.exists(beside(file, "-wal")) ? "?mode=ro" : "?immutable=1");
        try {
            if (!isEmpty(database)) {
                return database;
            }
        } catch (IOException failure) {
            database.close();
            throw failure;
        }
        database.close();
        return empty(file);
    }

    /**
     * Makes the commits so far outlast a power cut. SQLite's own sync would also force a write of the file system's journal, for the
     * file's time alone, which adds half as much again. SQLite holds no lock on the log that closing it could undo.
     */
    static void syncLog(Path file, long growthBytes) throws IOException {
        try (FileChannel log = FileChannel.open(beside(file, "-wal"), StandardOpenOption.WRITE)) {
            padAndSync(log, growthBytes);
        }
    }

    static void padAndSync(FileChannel log, long growthBytes) throws IOException {
        // Each new size costs a write of the journal too. SQLite takes zeros for the end of its log.
        long bytes = log.size();
        try {
            log.write(ByteBuffer.allocate((int) (Tier.roundUp(bytes, growthBytes) - bytes)), bytes);
        } catch (IOException full) {
            // The commit itself has found room, and must still be synced.
        }
        log.force(false);
    }

    /** Returns the room that the file takes with its log. */
    static long bytes(Path file) {
        return Stream.of("", "-wal", "-shm")
                .mapToLong(ending -> beside(file, ending).toFile().length())
                .sum();
    }

    static Path beside(Path file, String ending) {
        return file.resolveSibling(file.getFileName() + ending);
    }

    /** A URI escapes whatever in a path would mean something to SQLite or its driver. */
    static Database connect(Path file, String options) throws IOException {
        NativeLibrary.load(folder(file));
        return new Database(file.toUri().toASCIIString() + options);
    }

    private static Database empty(Path file) throws IOException {
        NativeLibrary.load(folder(file));
        return withSchema(new Database(":memory:"));
    }

    private static Path folder(Path file) {
        return Objects.requireNonNull(file.getParent());
    }

    private static boolean isEmpty(Database database) throws IOException {
        if (database.number("SELECT count(*) FROM sqlite_schema") == 0) {
            return true;
        }
        if (database.number("PRAGMA application_id") != APPLICATION_ID) {
            throw new IOException("It is another program's database. Move it away.");
        }
        int version = (int) database.number("PRAGMA user_version");
        if (version != VERSION) {
            throw new IOException("It has format version " + version + ", but this release reads version " + VERSION
                    + ". Upgrade, or move the file away.");
        }
        return false;
    }

    private static Database withSchema(Database database) throws IOException {
        ByteArrayOutputStream schema = new ByteArrayOutputStream();
        try (InputStream in = Objects.requireNonNull(HistoryFile.class.getResourceAsStream("schema.sql"))) {
            Disk.transfer(in, schema);
        }
        database.execute("BEGIN; " + new String(schema.toByteArray(), StandardCharsets.UTF_8)
                + "PRAGMA application_id = " + APPLICATION_ID + "; PRAGMA user_version = " + VERSION + "; COMMIT");
        return database;
    }
}
