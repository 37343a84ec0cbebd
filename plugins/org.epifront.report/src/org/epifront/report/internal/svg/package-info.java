/** Figures as SVG. */
@NullMarked
package org.epifront.report.internal.svg;

import org.jspecify.annotations.NullMarked;
