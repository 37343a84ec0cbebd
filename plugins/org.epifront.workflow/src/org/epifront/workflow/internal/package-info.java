/** Adapters of other bundles to the extension points. */
@NullMarked
package org.epifront.workflow.internal;

import org.jspecify.annotations.NullMarked;
