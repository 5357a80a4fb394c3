/** Batches, events and status changes, and their way to listeners that may be slow. Internal: it may change with any release. */
@Export
package io.bmi160.runtime.delivery;

import org.osgi.annotation.bundle.Export;
