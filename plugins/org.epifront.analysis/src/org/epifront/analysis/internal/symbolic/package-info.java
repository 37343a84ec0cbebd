/** Results as formulas. Only this package knows Rings. */
@NullMarked
package org.epifront.analysis.internal.symbolic;

import org.jspecify.annotations.NullMarked;
