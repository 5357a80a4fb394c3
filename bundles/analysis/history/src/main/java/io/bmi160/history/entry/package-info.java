/** What is to be stored, while it is still in memory. */
package io.bmi160.history.entry;
