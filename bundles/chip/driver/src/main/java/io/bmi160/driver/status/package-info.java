/** What a sensor shows of itself: its state, its counters and its newest sample. */
package io.bmi160.driver.status;
