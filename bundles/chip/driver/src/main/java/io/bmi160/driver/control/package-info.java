/** What commissioning needs of a running driver: jobs for the chip's thread, and what is stored. Internal: it may change with any release. */
@Export
package io.bmi160.driver.control;

import org.osgi.annotation.bundle.Export;
