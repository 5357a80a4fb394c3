/** What a sample costs on its way from the bus to a listener. */
package io.bmi160.benchmarks.hotpath;
