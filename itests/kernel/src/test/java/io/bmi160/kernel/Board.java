package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The buses and chips of one test. */
final class Board {
    /** The documented default of speed.hz. */
    private static final int SPI_HZ = 1_000_000;

    private static final int I2C_HZ = 400_000;
    private static final String CONTROL = " >/sys/devices/testboard/control";

    private final Guest guest;
    private final Map<WiredChip, String> adapterKinds = new LinkedHashMap<>();

    Board(Guest guest) {
        this.guest = guest;
    }

    /** Adds an I2C adapter of a kind that module/i2c.c knows, with one chip. The line may be null. */
    WiredChip i2c(String kind, int address, Line line) throws IOException {
        return add(BusType.I2C, I2C_HZ, kind, address, line);
    }

    /** Adds an SPI controller with one chip on four wires. The line may be null. */
    WiredChip spi(Line line) throws IOException {
        return add(BusType.SPI_4_WIRE, SPI_HZ, "", 0, line);
    }

    /** The same, for a chip whose bytes take as long as at this speed. */
    WiredChip spi(BusType type, int speedHz) throws IOException {
        return add(type, speedHz, "", 0, null);
    }

    /** Adds an SPI controller whose chip the board describes as a BMI160, so that it has no node. */
    WiredChip describedSpi() throws IOException {
        return add(BusType.SPI_4_WIRE, SPI_HZ, "bmi160", 0, null);
    }

    private WiredChip add(BusType type, int speedHz, String kind, int address, Line line) throws IOException {
        WiredChip chip = new WiredChip(
                type,
                speedHz,
                adapterKinds.size() + 1,
                address,
                line,
                guest.bridge().guestNanos());
        adapterKinds.put(chip, kind);
        guest.bridge().attach(chip);
        plug(chip);
        return chip;
    }

    /** Makes the device node of a chip's bus appear, open to the gateway's user. */
    void plug(WiredChip chip) throws IOException {
        guest.run("echo add %s %d %s%s; [ ! -e %s ] || chown alice %5$s"
                .formatted(chip.part(), chip.bus(), adapterKinds.get(chip), CONTROL, chip.device()));
    }

    /** Takes a chip's bus away. An I2C adapter goes only when no descriptor holds it. */
    void unplug(WiredChip chip) throws IOException {
        guest.run("echo remove %s %d%s".formatted(chip.part(), chip.bus(), CONTROL));
    }

    /** Adds or removes the regulator of module/supply.c. */
    void supply(String verb, WiredChip chip) throws IOException {
        guest.run("echo %s supply %d%s".formatted(verb, chip.bus(), CONTROL));
    }

    /** Waits until every chip is suspended and nothing holds an adapter or a line. */
    void awaitAtRest() {
        guest.await(() -> assertThat(adapterKinds.keySet()).allMatch(WiredChip::isSuspended, "is suspended"));
        guest.await(() -> assertThat(users()).as("users of the module").isZero());
    }

    /** Returns how many open I2C descriptors and requested lines the module has. */
    int users() throws IOException {
        return Integer.parseInt(guest.run("cat /sys/module/testboard/refcnt"));
    }

    /** Takes everything away, and fails if a chip was treated against its datasheet. */
    void clear() throws IOException {
        for (WiredChip chip : adapterKinds.keySet()) {
            guest.bridge().detach(chip);
            unplug(chip);
        }
        for (WiredChip chip : adapterKinds.keySet()) {
            assertThat(chip.complaints()).as("complaints on %s", chip.device()).isEmpty();
        }
    }
}
