/** All theorems of a model, as its user is shown them. */
@NullMarked
package org.epifront.analysis.internal.proof.sheet;

import org.jspecify.annotations.NullMarked;
