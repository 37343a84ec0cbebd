/** Reading and writing text the same way in every locale. */
@NullMarked
package org.epifront.model.io;

import org.jspecify.annotations.NullMarked;
