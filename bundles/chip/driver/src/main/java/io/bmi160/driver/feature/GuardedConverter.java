package io.bmi160.driver.feature;

import io.bmi160.api.feature.MagConverter;
import java.util.Arrays;

/** Turns a converter's exception into an invalid sample, so that it does not take the other streams down. */
final class GuardedConverter implements MagConverter {
    private final MagConverter converter;
    private final FeatureSlot slot;
    private final double rangeMicrotesla;

    GuardedConverter(MagConverter converter, FeatureSlot slot) {
        this.converter = converter;
        this.slot = slot;
        rangeMicrotesla = converter.rangeMicrotesla();
    }

    @Override
    public double rangeMicrotesla() {
        return rangeMicrotesla;
    }

    @Override
    public long calibrationId() {
        return converter.calibrationId();
    }

    @Override
    public boolean isCalibrated() {
        return converter.isCalibrated();
    }

    @Override
    public long delayNanos() {
        return converter.delayNanos();
    }

    @Override
    public boolean convert(byte[] data, double[] microtesla) {
        try {
            return converter.convert(data, microtesla);
        } catch (RuntimeException | LinkageError thrown) {
            slot.failOnce(thrown);
            Arrays.fill(microtesla, Double.NaN);
            return false;
        }
    }
}
