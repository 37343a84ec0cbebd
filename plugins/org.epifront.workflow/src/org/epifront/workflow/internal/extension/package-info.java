/** Finds the analyses and exporters that plug-ins declare, with OSGi or without. */
@NullMarked
package org.epifront.workflow.internal.extension;

import org.jspecify.annotations.NullMarked;
