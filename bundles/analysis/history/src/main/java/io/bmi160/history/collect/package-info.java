/** Turns readings, samples and events into dated entries. Nothing here touches the disk. */
package io.bmi160.history.collect;
