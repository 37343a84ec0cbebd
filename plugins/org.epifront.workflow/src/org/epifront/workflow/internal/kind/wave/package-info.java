/** The {@code wave} block: its syntax, checks, run and presentation. */
@NullMarked
package org.epifront.workflow.internal.kind.wave;

import org.jspecify.annotations.NullMarked;
