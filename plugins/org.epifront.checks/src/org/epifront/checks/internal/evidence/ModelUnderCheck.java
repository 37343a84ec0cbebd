package org.epifront.checks.internal.evidence;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.Analysis;
import org.epifront.checks.Scope;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** One model under examination, with what the rules have worked out so far. One thread only. */
public final class ModelUnderCheck {
  private final Model model;
  private final Scope scope;
  private final Progress progress;
  private final DiagnosticCollector findings;
  private final NameResolver names;
  private final Lazy<SamplePoints> samples = new Lazy<>(() -> new SamplePoints(this));
  private final Lazy<Ledger> ledger;
  private final Lazy<SignProofs> form = new Lazy<>(() -> new SignProofs(this));
  private final Lazy<Analysis> analysis;
  private final Set<Span> faulty = new HashSet<>();
  private boolean variant;

  public ModelUnderCheck(Model model, Scope scope, Progress progress) {
    this.model = model;
    this.scope = scope;
    this.progress = progress;
    findings = new DiagnosticCollector(model.sourceMap().source());
    names = new NameResolver(model, progress);
    ledger = new Lazy<>(() -> new Ledger(model));
    analysis = new Lazy<>(() -> Analysis.of(model, progress));
  }

  public DiagnosticCollector findings() {
    return findings;
  }

  public Model model() {
    return model;
  }

  public Scope scope() {
    return scope;
  }

  public Progress progress() {
    return progress;
  }

  public NameResolver names() {
    return names;
  }

  public SamplePoints samples() {
    return samples.get();
  }

  public Ledger ledger() {
    return ledger.get();
  }

  public SignProofs proofs() {
    return form.get();
  }

  public Analysis analysis() {
    return analysis.get();
  }

  public List<Experiment> experiments() {
    return model.experiments().stream().filter(scope.experiments()).toList();
  }

  public void report(Diagnostic diagnostic) {
    findings.add(diagnostic);
  }

  /** Whether a check knows every feature of the model; if not, a note says that it is left out. */
  public boolean admits(Support check) {
    Optional<Support.Refusal> refusal = check.refusal(model);
    refusal
        .map(r -> Diagnostic.info(Support.CODE, "Not checked: " + r.reason(), r.span()))
        .ifPresent(findings::addDistinct);
    return refusal.isEmpty();
  }

  public Span spanOf(Expr node, Span fallback) {
    return model.sourceMap().spanOf(node, fallback);
  }

  /** Records that a statement holds a value which makes the model's dynamics meaningless. */
  public void condemn(Span statement) {
    faulty.add(statement);
  }

  public boolean isCondemned(Span statement) {
    return faulty.contains(statement);
  }

  /** Marks the model as one with other values, of which only the faults are wanted. */
  public void markAsVariant() {
    variant = true;
  }

  public boolean isVariant() {
    return variant;
  }

  public boolean hasAllStatements() {
    return scope.damage() != Damage.STATEMENTS;
  }

  /** Whether the model is whole and its values are usable, so that it can be analysed. */
  public boolean isSound() {
    return hasAllStatements() && faulty.isEmpty();
  }
}
