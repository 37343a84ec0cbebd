/** The figures of each kind of result. */
@NullMarked
package org.epifront.report.internal.results;

import org.jspecify.annotations.NullMarked;
