package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipFault;

/** Takes the FIFO's frames in their order. */
interface FrameSink {
    /** Takes whole data frames. The run is valid only during the call. */
    void data(FrameRun frames) throws ChipFault;

    /** The FIFO has overflowed. The frame's count is left out: it stops at 255 and does not say of which sensor. */
    void skipped();

    /** The next data of the sensors named by these bits is the first with a new setting. */
    void inputChanged(int bits) throws ChipFault;
}
