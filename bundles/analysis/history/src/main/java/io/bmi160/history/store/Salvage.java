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
        for (String table : Arrays.asList("run", "reading", "setting", "event")) {
            copy(table);
        }
        // A new run or reading would take over the number, and with it the rows, of one that is lost.
        fresh.execute("DELETE FROM event WHERE run NOT IN (SELECT id FROM run)");
        for (Tier tier : Tier.values()) {
            copy(tier.table());
            fresh.execute("DELETE FROM " + tier.table()
                    + " WHERE id >> 42 NOT IN (SELECT id FROM run) OR id & 1023 NOT IN (SELECT id FROM reading)");
        }
        fresh.execute("COMMIT");
        return rows;
    }

    /** Reads up to the damage from either end. */
    private void copy(String table) {
        for (String direction : Arrays.asList("ASC", "DESC")) {
            try {
                damaged.query("SELECT * FROM " + table + " ORDER BY 1 " + direction, row -> add(table, row));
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
