/** The keys, and the levels that they set thresholds for. */
package io.bmi160.vibration.internal.settings;
