/** Proves the endemic state globally stable where solutions move in a plane. */
@NullMarked
package org.epifront.analysis.internal.proof.planar;

import org.jspecify.annotations.NullMarked;
