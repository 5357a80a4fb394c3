/**
 * What a gateway remembers of each sensor: the trend of its readings, its events, and its outages and alarms.
 *
 * <p>The optional part {@code history} registers the {@link io.bmi160.api.history.History} service.
 */
@Export
@Version("1.0.0")
package io.bmi160.api.history;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
