/** Keeps the trend of each sensor's readings, its events and its outages in SQLite. */
package io.bmi160.history;
