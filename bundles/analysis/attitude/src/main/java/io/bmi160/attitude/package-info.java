/** Orientation, tilt and heading. */
@Export
@Version("1.0.0")
package io.bmi160.attitude;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
