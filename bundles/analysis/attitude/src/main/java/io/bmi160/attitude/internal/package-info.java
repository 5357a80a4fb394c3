/** Feeds the orientation filter from a sensor's batches, judges the tilt and offers the results. */
package io.bmi160.attitude.internal;
