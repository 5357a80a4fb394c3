/** The latest sample and the status as named readings. */
package io.bmi160.kit.reading;
