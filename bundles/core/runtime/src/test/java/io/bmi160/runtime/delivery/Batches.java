package io.bmi160.runtime.delivery;

final class Batches {
    private Batches() {}

    static Batch batch(int accelSamples) {
        Batch batch = new Batch("imu0");
        batch.streams[0].resize(accelSamples);
        return batch;
    }
}
