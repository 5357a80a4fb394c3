/** Runs the features that other bundles offer: merges what they want, shows them the flags and lends them the bus. */
package io.bmi160.driver.feature;
