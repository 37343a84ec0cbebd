/** Code and equations for other tools. */
@NullMarked
package org.epifront.export;

import org.jspecify.annotations.NullMarked;
