package io.bmi160.runtime.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import java.util.ArrayDeque;

/** Copies of the batches that wait for one listener. What it drops becomes a gap before the next. */
final class BatchQueue extends Mailbox<Batch> {
    static final int MAX_BATCHES = 1024;
    static final int MAX_FRAMES = 8192;

    private static final int SPARE_BATCHES = 4;

    private final ArrayDeque<Batch> spare = new ArrayDeque<>();
    private int waitingFrames;

    @Override
    int add(Batch batch) {
        Batch copy = spare.isEmpty() ? new Batch(batch.sensor()) : spare.removeLast();
        copy.copyFrom(batch);
        waiting.addLast(copy);
        waitingFrames += copy.frames();
        int before = waitingFrames;
        while (waiting.size() > MAX_BATCHES || (waitingFrames > MAX_FRAMES && waiting.size() > 1)) {
            dropOldest();
        }
        return before - waitingFrames;
    }

    @Override
    Batch removeOldest() {
        Batch batch = waiting.removeFirst();
        waitingFrames -= batch.frames();
        return batch;
    }

    @Override
    void recycle(Batch batch) {
        if (spare.size() < SPARE_BATCHES) {
            spare.addLast(batch);
        }
    }

    private void dropOldest() {
        Batch dropped = removeOldest();
        Batch next = waiting.getFirst();
        for (int i = 0; i < dropped.streams.length; i++) {
            StreamBuffer stream = dropped.streams[i];
            next.streams[i].gap = stream.gap
                    .plus(Gap.exact(stream.size(), LossCause.SLOW_LISTENER))
                    .plus(next.streams[i].gap);
        }
        recycle(dropped);
    }
}
