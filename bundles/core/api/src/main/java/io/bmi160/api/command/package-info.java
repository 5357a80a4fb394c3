/**
 * Commands that any part can bring.
 *
 * <p>Register a {@link io.bmi160.api.command.Command} service, and it appears on the command line, in Gogo consoles
 * under the scope {@code imu}, and, if it says that it is safe, on remote channels. Those ways in all go through the
 * {@link io.bmi160.api.command.CommandRunner} service.
 */
@Export
@Version("1.1.0")
package io.bmi160.api.command;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
