/** The runs of a session, and the Results view. */
@NullMarked
package org.epifront.ui.results.internal.runs;

import org.jspecify.annotations.NullMarked;
