/** The translation between SBML and the model, in both directions. */
@NullMarked
package org.epifront.sbml.internal;

import org.jspecify.annotations.NullMarked;
