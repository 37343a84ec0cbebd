/** From a model to the loops of one FTCS step, on the Vector API or on plain doubles. */
@NullMarked
package org.epifront.codegen.internal.kernel;

import org.jspecify.annotations.NullMarked;
