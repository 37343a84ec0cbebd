/** Numerical tools that know nothing of models. */
@NullMarked
package org.epifront.numerics;

import org.jspecify.annotations.NullMarked;
