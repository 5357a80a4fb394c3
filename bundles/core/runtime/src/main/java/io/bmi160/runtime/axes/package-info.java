/** A sensor's mounting, and the turning of its raw samples into the user's axes and units. Internal: it may change with any release. */
@Export
package io.bmi160.runtime.axes;

import org.osgi.annotation.bundle.Export;
