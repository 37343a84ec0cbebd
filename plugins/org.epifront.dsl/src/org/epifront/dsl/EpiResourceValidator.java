package org.epifront.dsl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.service.OperationCanceledManager;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.epifront.checks.ModelChecks;
import org.epifront.checks.Scope;
import org.epifront.checks.internal.block.ClaimChecks;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Gives an Xtext client the findings of {@code epifront check}. All count as fast checks. */
final class EpiResourceValidator implements IResourceValidator {
  @Override
  public List<Issue> validate(
      Resource resource, CheckMode mode, @Nullable CancelIndicator monitor) {
    if (!mode.shouldCheck(CheckType.FAST)) {
      return List.of();
    }
    ParseResult parsed = ((EpiResource) resource).read();
    return findings(parsed, monitor).stream()
        .map(found -> issue(found, parsed.source(), resource.getURI()))
        .toList();
  }

  /** In the order of the text. */
  static List<Diagnostic> findings(ParseResult parsed, @Nullable CancelIndicator monitor) {
    List<Diagnostic> found = new ArrayList<>(parsed.diagnostics());
    Progress progress = monitor == null ? Progress.NONE : monitor::isCanceled;
    try {
      parsed
          .model()
          .ifPresent(
              model ->
                  found.addAll(
                      ModelChecks.check(model, Scope.ALL.with(parsed.damage()), progress)));
      if (found.stream().noneMatch(Diagnostic::isError)) {
        found.addAll(ClaimChecks.ofInstalled(parsed.requireModel(), progress));
      }
    } catch (CancellationException e) {
      // Xtext has its own way to say so.
      new OperationCanceledManager().checkCanceled(monitor);
      throw e;
    }
    found.sort(Comparator.comparingInt(each -> each.span().offset()));
    return found;
  }

  private static Issue issue(Diagnostic found, SourceText source, URI file) {
    Span span = found.span();
    var issue = new Issue.IssueImpl();
    issue.setType(CheckType.FAST);
    issue.setSeverity(ResourceReader.severity(found));
    issue.setCode(found.code());
    issue.setSyntaxError(found.code().equals("syntax"));
    issue.setMessage(found.message());
    issue.setUriToProblem(file);
    issue.setOffset(span.offset());
    issue.setLength(span.length());
    // Xtext counts columns in UTF-16 units, from 1.
    issue.setLineNumber(source.line(span.offset()));
    issue.setColumn(span.offset() - source.lineStart(source.line(span.offset())) + 1);
    issue.setLineNumberEnd(source.line(span.end()));
    issue.setColumnEnd(span.end() - source.lineStart(source.line(span.end())) + 1);
    return issue;
  }
}
