package io.bmi160.commissioning.registers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The chip's registers and their fields, from {@code map.txt}. As text they take a fraction of the room of code. */
final class RegisterMap {
    private RegisterMap() {}

    /** Returns the registers by address. They are not kept in memory, since a gateway rarely needs them. */
    static List<Entry> load() throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(RegisterMap.class.getResourceAsStream("map.txt")), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(" ")) {
                    entries.get(entries.size() - 1).fields.add(new Field(line.trim()));
                } else if (!line.startsWith("#")) {
                    entries.add(new Entry(line));
                }
            }
        }
        return entries;
    }

    /** One register, or several that hold one value. */
    static final class Entry {
        final int address;
        final int bytes;
        final String name;
        final @Nullable String whyNeverRead;
        final List<Field> fields = new ArrayList<>();

        private Entry(String line) {
            String[] words = line.split(" ", 4);
            address = Integer.parseInt(words[0].substring(0, 2), 16);
            bytes = Integer.parseInt(words[0].substring(words[0].length() - 2), 16) - address + 1;
            name = words[1];
            whyNeverRead = words.length > 2 ? words[3] : null;
        }

        int valueIn(byte[] image) {
            int value = 0;
            for (int i = bytes - 1; i >= 0; i--) {
                value = value << 8 | (image[address + i] & 0xFF);
            }
            return value;
        }
    }

    /** Some bits of a register. */
    static final class Field {
        final int bits;
        final String name;

        /** How to put a code into words; empty if the code says it all. */
        final String meaning;

        private final int lowestBit;

        private Field(String line) {
            String[] words = line.split(" ", 3);
            String[] span = words[0].split(":", 2);
            lowestBit = Integer.parseInt(span[span.length - 1]);
            bits = Integer.parseInt(span[0]) - lowestBit + 1;
            name = words[1];
            meaning = words.length > 2 ? words[2] : "";
        }

        int codeIn(int value) {
            return value >> lowestBit & ((1 << bits) - 1);
        }
    }
}
