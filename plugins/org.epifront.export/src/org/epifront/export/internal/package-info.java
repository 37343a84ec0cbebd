/** What the exporters of scripts share: names, expressions and the layout of a script. */
@NullMarked
package org.epifront.export.internal;

import org.jspecify.annotations.NullMarked;
