/**
 * One list of alarms for all parts.
 *
 * <p>Use the {@link io.bmi160.api.alarm.Alarms} service, or register an {@link io.bmi160.api.alarm.AlarmListener}. A part
 * needs neither to raise an alarm. It has the reading {@code NAME.condition} and sends an event of that type at each change,
 * or it names an event as a {@linkplain io.bmi160.api.event.EventSource#alarmMessage momentary alarm}.
 */
@Export
@Version("1.0.0")
package io.bmi160.api.alarm;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
