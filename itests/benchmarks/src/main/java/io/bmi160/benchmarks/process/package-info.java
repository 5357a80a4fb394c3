/** Benchmarks of the whole process: the runnable jar, or its bundles in a framework. */
package io.bmi160.benchmarks.process;
