/** The polling of one running chip, and the batches that are made of its samples. */
package io.bmi160.driver.acquisition;
