package org.epifront.checks.internal.rule;

import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.SamplePoints;
import org.epifront.checks.internal.evidence.SignProofs;
import org.epifront.model.Model;
import org.epifront.model.internal.reading.Ledger;

/** One run of a rule, with the evidence at hand. */
abstract class ModelRule {
  final ModelUnderCheck checked;
  final Model model;
  final NameResolver names;
  final SamplePoints samples;
  final SignProofs proofs;
  final Ledger ledger;

  ModelRule(ModelUnderCheck checked) {
    this.checked = checked;
    model = checked.model();
    names = checked.names();
    samples = checked.samples();
    proofs = checked.proofs();
    ledger = checked.ledger();
  }

  abstract void run();

  final String name(int state) {
    return names.state(state).name();
  }

  final boolean isInfected(int state) {
    return names.state(state).infected();
  }
}
