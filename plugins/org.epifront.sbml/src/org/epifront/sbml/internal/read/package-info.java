/** Imports SBML: from XML to symbols, then to flows, equations and text. */
@NullMarked
package org.epifront.sbml.internal.read;

import org.jspecify.annotations.NullMarked;
