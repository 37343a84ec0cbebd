/** What diffusion adds: fronts and patterns. */
@NullMarked
package org.epifront.analysis.internal.space;

import org.jspecify.annotations.NullMarked;
