/**
 * How a bundle uses a part of the chip that the driver leaves alone. It registers a
 * {@link io.bmi160.api.feature.ChipFeature}; applications do not need this package.
 */
@Export
@Version("1.1.0")
package io.bmi160.api.feature;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
