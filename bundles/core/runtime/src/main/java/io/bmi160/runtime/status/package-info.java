/** A sensor's life cycle, its warnings and its counters, and the status that shows them. Internal: it may change with any release. */
@Export
package io.bmi160.runtime.status;

import org.osgi.annotation.bundle.Export;
