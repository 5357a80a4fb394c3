/** Keeps the last seconds in memory, cuts captures out of them, and stores those on a thread of their own. */
package io.bmi160.shock.internal;
