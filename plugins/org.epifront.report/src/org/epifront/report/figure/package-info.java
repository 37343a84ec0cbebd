/** Figures: one definition serves the IDE, the report and image export. */
@NullMarked
package org.epifront.report.figure;

import org.jspecify.annotations.NullMarked;
