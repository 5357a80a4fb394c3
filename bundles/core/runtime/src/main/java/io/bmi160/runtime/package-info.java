/** A sensor, whatever feeds it: batches, delivery, status and listeners. */
package io.bmi160.runtime;
