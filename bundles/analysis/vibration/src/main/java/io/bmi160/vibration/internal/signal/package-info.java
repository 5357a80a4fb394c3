/** The transform, the spectrum and its bands. */
package io.bmi160.vibration.internal.signal;
