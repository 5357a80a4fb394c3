package io.bmi160.commissioning.probe;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.VirtualClock;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** A machine with an I2C and an SPI finder, on which the command runs in virtual time. */
final class Machine {
    interface Opener {
        BusConnection open() throws BusException;
    }

    final VirtualClock clock = new VirtualClock();

    /** Every transfer, as the bytes written and the number read. */
    final List<String> transfers = new ArrayList<>();

    /** By a place's description. Any other place is harmless. */
    final Map<String, BusCandidate.Access> access = new HashMap<>();

    final List<String> knownChips = new ArrayList<>();
    final List<String> questions = new ArrayList<>();

    /** The user at the terminal says yes to a question that has this text. */
    String agreesTo = "nothing at all";

    int openConnections;
    String text;
    Map<?, ?> result;

    private final Map<String, List<BusCandidate>> devices = new TreeMap<>();

    SimulatedChip chip(BusType type, int id) {
        return SimulatedChip.builder()
                .clock(clock)
                .bus(type, 400_000)
                .chipId(id)
                .build();
    }

    SimulatedChip i2c(String address, int id) {
        SimulatedChip chip = chip(BusType.I2C, id);
        i2c(address, chip.connector()::open);
        return chip;
    }

    void i2c(String address, Opener opener) {
        Map<String, String> keys = new LinkedHashMap<>(Map.of("device", "/dev/i2c-1"));
        keys.put("address", address);
        add("/dev/i2c-1", new Place("/dev/i2c-1, address " + address, keys, opener));
    }

    void i2cStranger(IntUnaryOperator registers) {
        i2c(
                "0x68",
                () -> fake(BusConnection.class, (name, arguments) -> {
                    if (name.equals("transfer")) {
                        for (int i = 0; i < (int) arguments[3]; i++) {
                            ((byte[]) arguments[2])[i] = (byte) registers.applyAsInt(((byte[]) arguments[0])[0] + i);
                        }
                    }
                    return name.equals("type") ? BusType.I2C : 0;
                }));
    }

    SimulatedChip spi(String device, BusType type, int id) {
        SimulatedChip chip = chip(type, id);
        add(device, new Place(device, Map.of("device", device), chip.connector()::open));
        return chip;
    }

    /** Takes parameters as names and values in turn. */
    int probe(String... parameters) throws CommandException, IOException, InterruptedException {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < parameters.length; i += 2) {
            given.put(parameters[i], parameters[i + 1]);
        }
        ProbeCommand command = new ProbeCommand(clock);
        command.addFinder(new Finder("spi"));
        command.addFinder(new Finder("i2c"));
        return command.run(fake(Invocation.class, (name, arguments) -> {
            if (name.equals("files")) {
                return CallerFiles.local();
            }
            if (name.equals("print")) {
                result = (Map<?, ?>) arguments[0];
                text = (String) arguments[1];
            }
            if (name.equals("confirm") && !given.containsKey(arguments[0])) {
                questions.add((String) arguments[1]);
                if (!((String) arguments[1]).contains(agreesTo)) {
                    throw CommandException.failed("Not confirmed.");
                }
            }
            return name.equals("has") ? given.containsKey(arguments[0]) : Optional.ofNullable(given.get(arguments[0]));
        }));
    }

    List<Object> ofEachPlace(String key) {
        return ((List<?>) result.get("places"))
                .stream().<Object>map(place -> ((Map<?, ?>) place).get(key)).toList();
    }

    private void add(String device, Place place) {
        devices.computeIfAbsent(device, any -> new ArrayList<>()).add(place);
    }

    private interface Answers {
        Object to(String method, Object[] arguments) throws BusException, CommandException;
    }

    private static <T> T fake(Class<T> type, Answers answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.to(method.getName(), arguments)));
    }

    private final class Place implements BusCandidate {
        private final String description;
        private final Map<String, String> configuration;
        private final Opener opener;

        Place(String description, Map<String, String> configuration, Opener opener) {
            this.description = description;
            this.configuration = configuration;
            this.opener = opener;
        }

        @Override
        public String description() {
            return description;
        }

        @Override
        public Map<String, String> configuration() {
            return configuration;
        }

        @Override
        public Access access() {
            return access.getOrDefault(description, Access.HARMLESS);
        }

        @Override
        public BusConnection open() throws BusException {
            BusConnection bus = opener.open();
            openConnections++;
            return fake(BusConnection.class, (name, arguments) -> {
                if (name.equals("transfer")) {
                    byte[] write = (byte[]) arguments[0];
                    transfers.add(HexFormat.of().formatHex(write, 0, (int) arguments[1]) + ">" + arguments[3]);
                    bus.transfer(write, (int) arguments[1], (byte[]) arguments[2], (int) arguments[3]);
                } else if (name.equals("close")) {
                    openConnections--;
                    bus.close();
                }
                return name.equals("type") ? bus.type() : 0;
            });
        }
    }

    private final class Finder implements BusFinder {
        private final String part;

        Finder(String part) {
            this.part = part;
        }

        @Override
        public String part() {
            return part;
        }

        @Override
        public List<String> devices() {
            return devices.keySet().stream().filter(path -> path.contains(part)).toList();
        }

        @Override
        public List<String> knownChips() {
            return part.equals("i2c") ? knownChips : List.of();
        }

        @Override
        public String howToEnable() {
            return "Turn " + part + " on.";
        }

        @Override
        public List<BusCandidate> candidates(String device) {
            return devices().contains(device) ? devices.get(device) : List.of();
        }

        @Override
        public Optional<String> describe(String device) {
            return part.equals("i2c") ? Optional.of("an\033adapter") : Optional.empty();
        }
    }
}
