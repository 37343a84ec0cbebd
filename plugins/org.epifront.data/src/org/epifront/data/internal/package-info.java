/** What all readers of data share: findings, limits, the cache and the comparison of texts. */
@NullMarked
package org.epifront.data.internal;

import org.jspecify.annotations.NullMarked;
