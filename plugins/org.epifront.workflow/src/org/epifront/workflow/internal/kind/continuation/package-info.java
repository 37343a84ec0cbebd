/** The {@code continuation} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.continuation;

import org.jspecify.annotations.NullMarked;
