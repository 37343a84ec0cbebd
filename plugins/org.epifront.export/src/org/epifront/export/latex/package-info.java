/** Export to LaTeX. */
@NullMarked
package org.epifront.export.latex;

import org.jspecify.annotations.NullMarked;
