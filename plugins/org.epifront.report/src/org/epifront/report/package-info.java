/** Figures, typeset mathematics and the HTML report. */
@NullMarked
package org.epifront.report;

import org.jspecify.annotations.NullMarked;
