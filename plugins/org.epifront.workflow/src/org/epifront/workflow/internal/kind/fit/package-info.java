/** The {@code fit} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.fit;

import org.jspecify.annotations.NullMarked;
