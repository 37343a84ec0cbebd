/** The {@code simulation} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.simulation;

import org.jspecify.annotations.NullMarked;
