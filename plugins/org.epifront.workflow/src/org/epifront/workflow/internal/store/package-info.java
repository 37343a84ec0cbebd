/** Saving a dataset, and reading it back. */
@NullMarked
package org.epifront.workflow.internal.store;

import org.jspecify.annotations.NullMarked;
