package org.epifront.checks.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.analysis.Analysis;
import org.epifront.checks.Scope;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** One model under examination, with what the rules have worked out so far. One thread only. */
public final class Subject {
  private final Model model;
  private final Scope scope;
  private final Progress progress;
  private final Findings findings;
  private final Definitions names;
  private final Lazy<Samples> samples = new Lazy<>(() -> new Samples(this));
  private final Lazy<Ledger> ledger;
  private final Lazy<Form> form = new Lazy<>(() -> new Form(this));
  private final Lazy<Analysis> analysis;
  private final Set<Span> faulty = new HashSet<>();
  private boolean variant;

  public Subject(Model model, Scope scope, Progress progress) {
    this.model = model;
    this.scope = scope;
    this.progress = progress;
    findings = new Findings(model.sourceMap().source());
    names = new Definitions(model, progress);
    ledger = new Lazy<>(() -> new Ledger(model));
    analysis = new Lazy<>(() -> Analysis.of(model, progress));
  }

  public Findings findings() {
    return findings;
  }

  Model model() {
    return model;
  }

  Scope scope() {
    return scope;
  }

  Progress progress() {
    return progress;
  }

  Definitions names() {
    return names;
  }

  Samples samples() {
    return samples.get();
  }

  Ledger ledger() {
    return ledger.get();
  }

  Form form() {
    return form.get();
  }

  Analysis analysis() {
    return analysis.get();
  }

  List<Experiment> experiments() {
    return model.experiments().stream().filter(scope.experiments()).toList();
  }

  void report(Diagnostic diagnostic) {
    findings.add(diagnostic);
  }

  Span spanOf(Expr node, Span fallback) {
    return model.sourceMap().spanOf(node, fallback);
  }

  /** Records that a statement holds a value which makes the model's dynamics meaningless. */
  void condemn(Span statement) {
    faulty.add(statement);
  }

  boolean isCondemned(Span statement) {
    return faulty.contains(statement);
  }

  /** Marks the model as one with other values, of which only the faults are wanted. */
  void markAsVariant() {
    variant = true;
  }

  boolean isVariant() {
    return variant;
  }

  boolean hasAllStatements() {
    return scope.damage() != Damage.STATEMENTS;
  }

  /** Whether the model is whole and its values are usable, so that it can be analysed. */
  boolean isSound() {
    return hasAllStatements() && faulty.isEmpty();
  }
}
