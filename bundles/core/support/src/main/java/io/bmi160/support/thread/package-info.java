/** How parts make their threads. Internal: it may change with any release. */
@Export
package io.bmi160.support.thread;

import org.osgi.annotation.bundle.Export;
