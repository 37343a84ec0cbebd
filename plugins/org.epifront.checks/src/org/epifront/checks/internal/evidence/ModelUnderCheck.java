package org.epifront.checks.internal.evidence;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
import org.epifront.model.internal.function.Enclosure;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.reading.Reading;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** One model under examination, with what the rules have worked out so far. One thread only. */
public final class ModelUnderCheck {
  private final Model model;
  private final Scope scope;
  private final Progress progress;
  private final boolean variant;
  private final Reading reading;
  private final DiagnosticCollector findings;
  private final NameResolver names;
  private final SamplePoint origin;
  private final SamplePoints samples;
  private final SignProofs proofs;
  private final Lazy<Analysis> analysis;
  private final Set<Span> faulty = new HashSet<>();

  public ModelUnderCheck(Model model, Scope scope, Progress progress) {
    this(model, scope, progress, null);
  }

  private ModelUnderCheck(
      Model model, Scope scope, Progress progress, @Nullable ModelUnderCheck written) {
    this.model = model;
    this.scope = scope;
    this.progress = progress;
    variant = written != null;
    reading = written == null ? Reading.of(model) : written.reading;
    findings = new DiagnosticCollector(model.sourceMap().source());
    names = new NameResolver(model, progress, written == null ? null : written.names);
    origin = SamplePoint.initial(names, TimeAndPlace.ORIGIN);
    samples = new SamplePoints(model, names, origin);
    proofs = new SignProofs(names, Enclosure.between(samples.first().time(), samples.end()));
    analysis = new Lazy<>(() -> Analysis.of(model, progress));
  }

  /** The same model with other values, of which only the faults are wanted. */
  public ModelUnderCheck variant(Map<String, Expr> values) {
    return new ModelUnderCheck(model.with(values), scope, progress, this);
  }

  /** The initial state, at time 0 and position 0. */
  public SamplePoint origin() {
    return origin;
  }

  /** The value of a constant expression. */
  public double value(Expr e) {
    return origin.value(e);
  }

  public int line(Span span) {
    return model.sourceMap().source().line(span.offset());
  }

  public Span spanOf(Ledger.Entry entry) {
    return spanOf(entry.term(), entry.span());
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
    return samples;
  }

  public Ledger ledger() {
    return reading.ledger();
  }

  public SignProofs proofs() {
    return proofs;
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
