/** Exports a model as SBML. */
@NullMarked
package org.epifront.sbml.internal.write;

import org.jspecify.annotations.NullMarked;
