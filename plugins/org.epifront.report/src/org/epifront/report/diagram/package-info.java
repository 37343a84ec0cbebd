/** The compartment diagram of a model: its layout, and the figure that draws it. */
@NullMarked
package org.epifront.report.diagram;

import org.jspecify.annotations.NullMarked;
