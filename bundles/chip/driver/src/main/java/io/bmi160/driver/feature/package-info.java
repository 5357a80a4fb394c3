/** Hosts the features that other bundles offer: asks what they want, shows them the flags and gives them the bus. */
package io.bmi160.driver.feature;
