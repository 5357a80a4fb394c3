package io.bmi160.history.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a damaged file aside, and copies what can still be read into a new one. */
final class Salvage {
    private static final Logger LOG = LoggerFactory.getLogger(Salvage.class);
    private static final int ROWS_IN_A_TRANSACTION = 5000;

    private final Database damaged;
    private final Database fresh;
    private long rows;

    private Salvage(Database damaged, Database fresh) {
        this.damaged = damaged;
        this.fresh = fresh;
    }

    /** Keeps only the newest damaged file, since a failing card makes many. Returns how many rows were saved. */
    static long repair(Path file) throws IOException {
        Path aside = HistoryFile.beside(file, ".damaged");
        Files.deleteIfExists(HistoryFile.beside(aside, "-wal"));
        Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
        if (Files.exists(HistoryFile.beside(file, "-wal"))) {
            Files.move(HistoryFile.beside(file, "-wal"), HistoryFile.beside(aside, "-wal"));
        }
        try (Database fresh = HistoryFile.openToWrite(file);
                Database damaged = HistoryFile.connect(aside, "?mode=rw")) {
            return new Salvage(damaged, fresh).copyAll();
        } catch (DatabaseException beyondRepair) {
            LOG.debug("Nothing was saved of {}", aside, beyondRepair);
            return 0;
        }
    }

    private long copyAll() throws IOException {
        // So SQLite also reads a file that has been cut short.
        damaged.execute("PRAGMA writable_schema = ON");
        fresh.execute("BEGIN");
        copy("run", "", "id");
        copy("reading", "", "id");
        copy("setting", "", "part");
        copy("event", "", "id");
        for (Tier tier : Tier.values()) {
            copy("point", " WHERE tier = " + tier.id(), "run", "time_s", "reading", "duration_s");
        }
        // A new run or reading would take over the number, and with it the rows, of one that is lost.
        fresh.execute(
                "DELETE FROM point WHERE run NOT IN (SELECT id FROM run) OR reading NOT IN (SELECT id FROM reading);"
                        + " DELETE FROM event WHERE run NOT IN (SELECT id FROM run); COMMIT");
        return rows;
    }

    /** Reads up to the damage from either end. */
    private void copy(String table, String condition, String... key) {
        for (String direction : Arrays.asList(" ASC", " DESC")) {
            String order = String.join(direction + ", ", key) + direction;
            try {
                damaged.query("SELECT * FROM " + table + condition + " ORDER BY " + order, row -> add(table, row));
                return;
            } catch (IOException damage) {
                LOG.debug("The table {} is damaged", table, damage);
            }
        }
    }

    private void add(String table, Database.Row row) throws IOException {
        @Nullable Object[] values = row.all();
        String marks = String.join(", ", Collections.nCopies(values.length, "?"));
        rows += fresh.update("INSERT OR IGNORE INTO " + table + " VALUES (" + marks + ")", values);
        if (rows % ROWS_IN_A_TRANSACTION == 0) {
            fresh.execute("COMMIT; BEGIN");
        }
    }
}
