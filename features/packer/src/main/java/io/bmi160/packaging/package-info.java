/** Packs the bundles for Karaf and Kura during the build. None of this is shipped. */
package io.bmi160.packaging;
