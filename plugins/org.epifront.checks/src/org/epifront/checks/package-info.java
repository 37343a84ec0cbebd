/** Rules that find ill-posed models, and the catalogue of diagnostics. */
@NullMarked
package org.epifront.checks;

import org.jspecify.annotations.NullMarked;
