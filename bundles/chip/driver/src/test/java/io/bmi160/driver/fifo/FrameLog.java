package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipSensor;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Writes down the frames that a decoder finds. */
final class FrameLog implements FrameSink {
    final List<String> frames = new ArrayList<>();

    static byte[] hex(String bytes) {
        return HexFormat.of().parseHex(bytes.replaceAll("\\s", ""));
    }

    /** Returns one frame without a header. */
    static FrameRun frame(byte[] bytes, boolean hasGyro, boolean hasAccel) {
        FrameRun run = new FrameRun(bytes);
        run.layOut(0, false, hasGyro, hasAccel);
        return run.at(0, 1, 0);
    }

    @Override
    public void data(FrameRun run) {
        for (int i = 0; i < run.count(); i++) {
            frames.add((axes(ChipSensor.MAG, run, i) + axes(ChipSensor.GYRO, run, i) + axes(ChipSensor.ACCEL, run, i))
                    .trim());
        }
    }

    @Override
    public void skipped() {
        frames.add("skip");
    }

    @Override
    public void inputChanged(int bits) {
        frames.add("change " + bits);
    }

    private static String axes(ChipSensor sensor, FrameRun run, int frame) {
        if (!run.has(sensor)) {
            return "";
        }
        long[] samples = new long[run.count()];
        run.copy(sensor, samples, 0);
        long sample = samples[frame];
        return " " + sensor.name().toLowerCase(Locale.ROOT) + " " + (short) sample + "," + (short) (sample >> 16) + ","
                + (short) (sample >> 32);
    }
}
