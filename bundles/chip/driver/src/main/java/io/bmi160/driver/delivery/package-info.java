/** Batches and events, and their way to listeners that may be slow. */
package io.bmi160.driver.delivery;
