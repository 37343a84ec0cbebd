/** The {@code sweep} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.sweep;

import org.jspecify.annotations.NullMarked;
