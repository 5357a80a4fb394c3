package io.bmi160.driver.status;

import io.bmi160.api.StreamStatus;

/** One stream's status at one moment. */
final class StreamSnapshot implements StreamStatus {
    private final double nominalRateHz;
    private final double rateHz;
    private final double range;
    private final long samples;
    private final long lost;
    private final long unsettled;

    StreamSnapshot(double nominalRateHz, double rateHz, double range, long samples, long lost, long unsettled) {
        this.nominalRateHz = nominalRateHz;
        this.rateHz = rateHz;
        this.range = range;
        this.samples = samples;
        this.lost = lost;
        this.unsettled = unsettled;
    }

    @Override
    public double nominalRateHz() {
        return nominalRateHz;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public long samples() {
        return samples;
    }

    @Override
    public long lost() {
        return lost;
    }

    @Override
    public long unsettled() {
        return unsettled;
    }
}
