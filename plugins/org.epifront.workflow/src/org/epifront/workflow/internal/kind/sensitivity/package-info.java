/** The {@code sensitivity} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.sensitivity;

import org.jspecify.annotations.NullMarked;
