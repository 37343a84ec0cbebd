/** The rules, one class for each topic, and what they share. */
@NullMarked
package org.epifront.checks.internal;

import org.jspecify.annotations.NullMarked;
