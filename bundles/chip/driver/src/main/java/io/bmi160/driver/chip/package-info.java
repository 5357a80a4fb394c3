/** The chip's registers on a bus, and the sequences that reset it, power it and check it. Internal: it may change with any release. */
@Export
package io.bmi160.driver.chip;

import org.osgi.annotation.bundle.Export;
