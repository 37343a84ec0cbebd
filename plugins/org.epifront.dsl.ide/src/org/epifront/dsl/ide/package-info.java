/** Headless editor services and the language server. */
@NullMarked
package org.epifront.dsl.ide;

import org.jspecify.annotations.NullMarked;
