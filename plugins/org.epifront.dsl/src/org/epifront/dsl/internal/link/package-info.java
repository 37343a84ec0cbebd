/** What each name refers to. */
@NullMarked
package org.epifront.dsl.internal.link;

import org.jspecify.annotations.NullMarked;
