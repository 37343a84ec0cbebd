/** Results as formulas. */
@NullMarked
package org.epifront.analysis.internal.symbolic;

import org.jspecify.annotations.NullMarked;
