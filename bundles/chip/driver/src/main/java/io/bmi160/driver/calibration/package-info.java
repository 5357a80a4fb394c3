/** The offsets and the level that are stored on the host, and their way to the chip and the samples. Internal: it may change with any release. */
@Export
package io.bmi160.driver.calibration;

import org.osgi.annotation.bundle.Export;
