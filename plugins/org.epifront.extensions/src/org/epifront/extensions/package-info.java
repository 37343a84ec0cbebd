/** Finds the classes that plug-ins declare, with OSGi or without. */
@NullMarked
package org.epifront.extensions;

import org.jspecify.annotations.NullMarked;
