/** What the remote doors share. Internal: it may change with any release. */
@Export
package io.bmi160.kit.command;

import org.osgi.annotation.bundle.Export;
