/** The plain immutable model, its expressions and its experiments. */
@NullMarked
package org.epifront.model;

import org.jspecify.annotations.NullMarked;
