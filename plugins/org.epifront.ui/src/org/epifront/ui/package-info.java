/** The product's shell. */
@NullMarked
package org.epifront.ui;

import org.jspecify.annotations.NullMarked;
