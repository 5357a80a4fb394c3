/**
 * How bytes reach a chip. A bus bundle registers a {@link io.bmi160.api.bus.BusConnector}; applications do not need
 * this package.
 */
@Export
@Version("1.1.0")
package io.bmi160.api.bus;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
