/** One sensor's SQLite file. Only {@code Database} and {@code NativeLibrary} know JDBC, which a small Java runtime may lack. */
package io.bmi160.history.store;
