/** What the views share: background work, colours and small controls. */
@NullMarked
package org.epifront.ui.results.internal.widgets;

import org.jspecify.annotations.NullMarked;
