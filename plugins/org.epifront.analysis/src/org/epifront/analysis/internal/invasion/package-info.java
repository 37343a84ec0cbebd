/** The disease-free state, reproduction numbers, and how they respond to parameters. */
@NullMarked
package org.epifront.analysis.internal.invasion;

import org.jspecify.annotations.NullMarked;
