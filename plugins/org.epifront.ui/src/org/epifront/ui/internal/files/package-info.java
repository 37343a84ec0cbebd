/** The Files view. */
@NullMarked
package org.epifront.ui.internal.files;

import org.jspecify.annotations.NullMarked;
