/** Measurements on a chip that one job has to itself, and the statistics of their samples. */
package io.bmi160.commissioning.measure;
