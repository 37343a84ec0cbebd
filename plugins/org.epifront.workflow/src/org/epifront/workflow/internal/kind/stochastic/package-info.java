/** The {@code stochastic} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.stochastic;

import org.jspecify.annotations.NullMarked;
