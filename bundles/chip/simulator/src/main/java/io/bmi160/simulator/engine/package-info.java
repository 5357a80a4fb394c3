/**
 * The interrupt engines and their latch, from section 2.6 of the datasheet. They see the accelerometer's counts and
 * keep time in sensortime ticks. Guarded by the chip's monitor.
 */
package io.bmi160.simulator.engine;
