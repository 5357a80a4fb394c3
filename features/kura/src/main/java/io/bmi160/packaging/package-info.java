/** Packs the bundles for Kura during the build. None of this is shipped. */
package io.bmi160.packaging;
