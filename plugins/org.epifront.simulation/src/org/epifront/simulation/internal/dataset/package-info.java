/** Results as datasets. */
@NullMarked
package org.epifront.simulation.internal.dataset;

import org.jspecify.annotations.NullMarked;
