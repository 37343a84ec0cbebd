/** Expressions, their values and their exact derivatives. */
@NullMarked
package org.epifront.model.expr;

import org.jspecify.annotations.NullMarked;
