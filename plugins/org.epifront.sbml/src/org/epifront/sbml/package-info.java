/** SBML import and export. */
@NullMarked
package org.epifront.sbml;

import org.jspecify.annotations.NullMarked;
