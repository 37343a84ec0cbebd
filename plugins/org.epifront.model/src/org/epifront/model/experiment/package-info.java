/** The experiment blocks of a model. Their settings are expressions in the parameters. */
@NullMarked
package org.epifront.model.experiment;

import org.jspecify.annotations.NullMarked;
