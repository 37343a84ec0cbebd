/** The examples, the Welcome page and the About box. */
@NullMarked
package org.epifront.ui.internal.welcome;

import org.jspecify.annotations.NullMarked;
