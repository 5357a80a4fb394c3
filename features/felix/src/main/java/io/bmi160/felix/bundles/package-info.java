/** Loads the user's bundles from a folder, and makes parts of their components. */
package io.bmi160.felix.bundles;
