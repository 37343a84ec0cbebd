/** Vectors, matrices and linear systems. */
@NullMarked
package org.epifront.numerics.linear;

import org.jspecify.annotations.NullMarked;
