/** From the syntax tree to the plain model. */
@NullMarked
package org.epifront.dsl.internal.translate;

import org.jspecify.annotations.NullMarked;
