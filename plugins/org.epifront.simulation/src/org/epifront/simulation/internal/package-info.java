/** What ODE and stochastic runs share: events, derived values and bounds over time. */
@NullMarked
package org.epifront.simulation.internal;

import org.jspecify.annotations.NullMarked;
