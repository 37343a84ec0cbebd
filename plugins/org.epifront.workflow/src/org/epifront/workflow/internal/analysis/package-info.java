/** The built-in analyses, as documents and JSON. */
@NullMarked
package org.epifront.workflow.internal.analysis;

import org.jspecify.annotations.NullMarked;
