/** Ensembles of random runs of a model's flows. */
@NullMarked
package org.epifront.simulation.stochastic;

import org.jspecify.annotations.NullMarked;
