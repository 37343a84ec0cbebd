package org.epifront.checks.internal.evidence;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.checks.BlockChecks;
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
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One model under examination, with what the rules have worked out so far. One thread only.
 *
 * @param kinds looked up once for a run, since each look-up asks the file system
 * @param isVariant whether it has other values than the written ones
 * @param origin the initial state, at time 0 and position 0
 * @param condemned the statements with a value that makes the model's dynamics meaningless
 */
public record ModelUnderCheck(
    Model model,
    Scope scope,
    Progress progress,
    Lazy<List<BlockChecks<?>>> kinds,
    boolean isVariant,
    Reading reading,
    NameResolver names,
    SamplePoint origin,
    SamplePoints samples,
    SignProofs proofs,
    Lazy<Analysis> lazyAnalysis,
    DiagnosticCollector findings,
    Set<Span> condemned) {
  private static final int MOST_STATES_TO_ANALYSE = 100;

  public static ModelUnderCheck of(
      Model model, Scope scope, Progress progress, Supplier<List<BlockChecks<?>>> kinds) {
    return of(model, scope, progress, new Lazy<>(kinds), null);
  }

  private static ModelUnderCheck of(
      Model model,
      Scope scope,
      Progress progress,
      Lazy<List<BlockChecks<?>>> kinds,
      @Nullable ModelUnderCheck written) {
    var names = new NameResolver(model, progress, written == null ? null : written.names);
    var origin = SamplePoint.initial(names, TimeAndPlace.ORIGIN);
    var samples = new SamplePoints(model, names, origin);
    return new ModelUnderCheck(
        model,
        scope,
        progress,
        kinds,
        written != null,
        written == null ? Reading.of(model) : written.reading,
        names,
        origin,
        samples,
        new SignProofs(names, Enclosure.between(samples.first().time(), samples.end())),
        new Lazy<>(() -> Analysis.of(model, progress)),
        new DiagnosticCollector(model.sourceMap().source()),
        new HashSet<>());
  }

  /** The same model with other values, of which only the faults are wanted. */
  public ModelUnderCheck variant(Map<String, Expr> values) {
    return of(model.with(values), scope, progress, kinds, this);
  }

  /** The value of a constant expression. */
  public double value(Expr e) {
    return origin.value(e);
  }

  public SourceText source() {
    return model.sourceMap().source();
  }

  /** The line end that a quick fix writes. */
  public String newline() {
    return source().text().contains("\r\n") ? "\r\n" : "\n";
  }

  public int line(Span span) {
    return source().line(span.offset());
  }

  public Span spanOf(Ledger.Entry entry) {
    return spanOf(entry.term(), entry.span());
  }

  public Ledger ledger() {
    return reading.ledger();
  }

  /** Whether the model is sound, and small enough to analyse while the user types. */
  public boolean canBeAnalysed() {
    return isSound() && model.states().size() <= MOST_STATES_TO_ANALYSE;
  }

  public Analysis analysis() {
    return lazyAnalysis.get();
  }

  public List<Experiment> experiments() {
    return model.experiments().stream().filter(scope.experiments()).toList();
  }

  public void report(Diagnostic diagnostic) {
    findings.add(diagnostic);
  }

  public void error(String code, String message, Span span, QuickFix... fixes) {
    report(Diagnostic.error(code, message, span, fixes));
  }

  public void warning(String code, String message, Span span, QuickFix... fixes) {
    report(Diagnostic.warning(code, message, span, fixes));
  }

  /** Whether a check knows every feature of the model; if not, a note says that it is left out. */
  public boolean admits(Support check) {
    Optional<Support.Refusal> refusal = check.refusal(model);
    refusal
        .map(
            r ->
                Diagnostic.warning(
                    Support.CODE,
                    "Some checks cannot handle %s, and were skipped. To run them, check a copy of the model without that."
                        .formatted(r.feature().description()),
                    r.span()))
        .ifPresent(findings::addDistinct);
    return refusal.isEmpty();
  }

  public Span spanOf(Expr node, Span fallback) {
    return model.sourceMap().spanOf(node, fallback);
  }

  public void condemn(Span statement) {
    condemned.add(statement);
  }

  public boolean isCondemned(Span statement) {
    return condemned.contains(statement);
  }

  public boolean hasAllStatements() {
    return scope.damage() != Damage.STATEMENTS;
  }

  /** Whether the model is whole and its values are usable, so that it can be analysed. */
  public boolean isSound() {
    return hasAllStatements() && condemned.isEmpty();
  }
}
