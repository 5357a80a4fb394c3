/**
 * The orientation filter. It knows numbers and times, and nothing of batches or OSGi. Vectors, quaternions and matrices are written
 * here because the libraries' types allocate at each operation.
 */
package io.bmi160.attitude.filter;
