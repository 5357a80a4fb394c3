/**
 * A BMI160 in software, for testing without hardware. Begin with {@link io.bmi160.simulator.SimulatedChip#builder()}.
 */
@Export
@Version("1.1.0")
package io.bmi160.simulator;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
