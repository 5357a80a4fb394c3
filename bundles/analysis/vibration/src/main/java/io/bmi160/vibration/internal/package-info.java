/** Cuts samples into windows, works out their levels, judges the machine and stores what must outlive a restart. */
package io.bmi160.vibration.internal;
