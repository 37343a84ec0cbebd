/** Export to Python, with NumPy and SciPy. */
@NullMarked
package org.epifront.export.python;

import org.jspecify.annotations.NullMarked;
