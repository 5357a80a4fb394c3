/** Cuts samples into windows, and works out their levels. */
package io.bmi160.vibration.internal.window;
