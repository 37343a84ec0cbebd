/** Units with exact exponents. */
@NullMarked
package org.epifront.model.unit;

import org.jspecify.annotations.NullMarked;
