package org.epifront.workflow.internal.kind.continuation;

import java.util.List;
import java.util.Optional;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.BlockSyntax;
import org.epifront.model.block.CommonSettings;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.source.Diagnostic;

/** The text of a continuation in one parameter. */
abstract class ContinuationSyntax implements BlockSyntax<Continuation> {

  @Override
  public String keyword() {
    return "continuation";
  }

  @Override
  public Class<Continuation> type() {
    return Continuation.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp(
        "continuation branch { vary β in 0 .. 1 }",
        "Follows the equilibria as a parameter varies.",
        "continuation ${1:branch} {\n  vary ${2:β} in ${3:0} .. ${4:1}\n}");
  }

  @Override
  public List<SettingSyntax> settings() {
    return List.of(CommonSettings.VARY);
  }

  @Override
  public Optional<Continuation> read(BlockReader block) {
    List<Bounds> bounds = block.bounds("vary");
    if (bounds.size() > 1) {
      String message = "A continuation varies one parameter. Use a sweep for more.";
      block.report(Diagnostic.error("bad-setting", message, bounds.get(1).span()));
    }
    block.requireParameters("vary", "A continuation varies a parameter.");
    return bounds.stream()
        .findFirst()
        .map(one -> new Continuation(block.name(), one, block.span()));
  }
}
