/** A model as a Maven project that needs nothing of Epifront. */
@NullMarked
package org.epifront.export.java;

import org.jspecify.annotations.NullMarked;
