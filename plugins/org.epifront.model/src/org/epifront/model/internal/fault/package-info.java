/** What a user is told of a fault that nobody foresaw. */
@NullMarked
package org.epifront.model.internal.fault;

import org.jspecify.annotations.NullMarked;
