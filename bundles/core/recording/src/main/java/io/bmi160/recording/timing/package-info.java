/** When a recording's samples were taken: their rates, their holes, and whether the times can be trusted. Internal. */
@Export
package io.bmi160.recording.timing;

import org.osgi.annotation.bundle.Export;
