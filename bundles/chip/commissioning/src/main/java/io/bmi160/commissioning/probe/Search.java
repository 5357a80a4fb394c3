package io.bmi160.commissioning.probe;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One search of every place on the machine's buses, or on one device node. */
final class Search {
    /** A device node, and what is on it. */
    static final class Device {
        final String part;
        final String path;
        final Optional<String> description;
        final List<Finding> findings = new ArrayList<>();

        Device(BusFinder finder, String path) {
            this.path = path;
            part = finder.part();
            description = finder.describe(path);
        }

        /** The names of adapters and devices are other people's text. */
        String title() {
            return (path + description.map(": "::concat).orElse("")).replaceAll("\\p{Cc}", " ");
        }

        boolean hasSkipped() {
            return findings.stream().anyMatch(finding -> finding.outcome == Finding.Outcome.SKIPPED);
        }
    }

    final List<Device> devices = new ArrayList<>();

    /** The kinds of bus that have no device node. */
    final List<BusFinder> disabled = new ArrayList<>();

    /** What the kernel says of chips. */
    final List<String> knownChips = new ArrayList<>();

    private final List<BusFinder> finders;
    private final Examiner examiner;

    Search(List<BusFinder> installed, Optional<String> only, Examiner examiner)
            throws CommandException, InterruptedException {
        this.examiner = examiner;
        finders = new ArrayList<>(installed);
        finders.sort(Comparator.comparing(BusFinder::part));
        if (finders.isEmpty()) {
            throw CommandException.failed("There is no bus bundle. Install and start io.bmi160.i2c or io.bmi160.spi.");
        }
        for (BusFinder finder : finders) {
            knownChips.addAll(finder.knownChips());
            List<String> paths = only.map(Collections::singletonList).orElseGet(finder::devices);
            if (paths.isEmpty()) {
                disabled.add(finder);
            }
            for (String path : paths) {
                visit(finder, path, only.isPresent());
            }
        }
        if (only.isPresent() && devices.isEmpty()) {
            String present = finders.stream()
                    .flatMap(finder -> finder.devices().stream())
                    .collect(Collectors.joining(", "));
            throw CommandException.wrongUsage("'" + only.get() + "' is not a bus's device node. "
                    + (present.isEmpty()
                            ? "This machine has none; probe without a DEVICE says how to get one."
                            : "Leave it out, or use one of: " + present + "."));
        }
    }

    /** Goes back to the skipped places of each device node that the user agrees to. */
    void revisit(Predicate<Device> agrees) throws InterruptedException {
        for (Device device : devices) {
            if (device.hasSkipped() && agrees.test(device)) {
                for (int i = 0; i < device.findings.size(); i++) {
                    Finding finding = device.findings.get(i);
                    if (finding.outcome == Finding.Outcome.SKIPPED) {
                        device.findings.set(i, examiner.examine(device.part, finding.place, true));
                    }
                }
            }
        }
    }

    List<Finding> usable() {
        return findings()
                .filter(finding -> finding.outcome == Finding.Outcome.USABLE)
                .collect(Collectors.toList());
    }

    /** Returns the installed kinds of bus. */
    List<String> parts() {
        return finders.stream().map(BusFinder::part).collect(Collectors.toList());
    }

    boolean met(String part, Finding.Outcome outcome) {
        return findings().anyMatch(finding -> finding.part.equals(part) && finding.outcome == outcome);
    }

    Stream<Finding> findings() {
        return devices.stream().flatMap(device -> device.findings.stream());
    }

    private void visit(BusFinder finder, String path, boolean named) throws InterruptedException {
        List<BusCandidate> places = finder.candidates(path);
        if (!places.isEmpty()) {
            Device device = new Device(finder, path);
            for (BusCandidate place : places) {
                device.findings.add(examiner.examine(device.part, place, named));
            }
            devices.add(device);
        }
    }
}
