/** Java source for right-hand sides, Jacobians and kernels, and its compilation. */
@NullMarked
package org.epifront.codegen;

import org.jspecify.annotations.NullMarked;
