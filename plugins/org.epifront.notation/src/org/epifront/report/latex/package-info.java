/** Models and expressions as LaTeX that both JLaTeXMath and pdflatex (with amsmath) accept. */
@NullMarked
package org.epifront.report.latex;

import org.jspecify.annotations.NullMarked;
