/** The result of each kind of experiment, as a document, figures, JSON and CSV. */
@NullMarked
package org.epifront.workflow.internal.experiment;

import org.jspecify.annotations.NullMarked;
