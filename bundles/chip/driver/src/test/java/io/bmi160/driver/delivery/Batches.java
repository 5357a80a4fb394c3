package io.bmi160.driver.delivery;

final class Batches {
    private Batches() {}

    static Batch batch(int accelSamples) {
        Batch batch = new Batch("imu0");
        batch.streams[0].resize(accelSamples);
        return batch;
    }
}
