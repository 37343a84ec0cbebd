/** Models in mathematical notation, without any drawing library. */
@NullMarked
package org.epifront.notation;

import org.jspecify.annotations.NullMarked;
