package org.example.herd;

import java.util.List;
import java.util.Optional;
import org.epifront.checks.CheckContext;
import org.epifront.model.Feature;
import org.epifront.model.Model;
import org.epifront.model.Support;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingShape;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.Dataset;
import org.epifront.model.source.Diagnostic;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.Presentation;
import org.epifront.workflow.RunOutput;
import org.epifront.workflow.RunRequest;

/** Adds the {@code immunisation} block: its settings, its checks, its run and its figure. */
public final class ImmunisationKind implements ExperimentKind<Immunisation> {
  private static final Code BAD_EFFICACY =
      new Code(
          "bad-efficacy",
          Diagnostic.Severity.ERROR,
          "A vaccine's efficacy is not a share",
          "The efficacy is the share of the vaccinated who become immune: above 0, and 1 at most.",
          "Write 90% as `efficacy 0.9`.");

  @Override
  public String keyword() {
    return "immunisation";
  }

  @Override
  public Class<Immunisation> type() {
    return Immunisation.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp(
        "immunisation campaign { … }",
        "The vaccination coverage that keeps the disease out.",
        "immunisation ${1:campaign} {\n  protects ${2:S}\n  into ${3:R}\n  efficacy ${4:0.9}\n}");
  }

  @Override
  public List<SettingSyntax> settings() {
    return List.of(
        SettingSyntax.of(SettingShape.STATE, "protects S", "Who is vaccinated.").required(),
        SettingSyntax.of(SettingShape.STATE, "into R", "Where the immune go.").required(),
        SettingSyntax.of(
                SettingShape.VALUES, "efficacy 0.9", "The share in whom the vaccine works.")
            .required());
  }

  @Override
  public Optional<Immunisation> read(BlockReader block) {
    List<String> protects = block.states("protects", "Name the susceptible compartment.");
    List<String> into = block.states("into", "Name the immune compartment.");
    return block
        .expression("efficacy")
        .filter(efficacy -> !protects.isEmpty() && !into.isEmpty())
        .map(
            efficacy ->
                new Immunisation(
                    block.name(),
                    protects.get(0),
                    into.get(0),
                    efficacy,
                    block.find("efficacy").orElseThrow(),
                    block.span()));
  }

  @Override
  public void checkValues(Immunisation block, CheckContext context) {
    double efficacy = context.value(block.efficacy());
    if (efficacy <= 0 || efficacy > 1) {
      String message =
          "The efficacy is %s. Give a share above 0 and up to 1."
              .formatted(Numbers.readable(efficacy));
      context.report(Diagnostic.error(BAD_EFFICACY.code(), message, block.efficacySpan()));
    }
  }

  @Override
  public void check(Immunisation block, CheckContext context) {
    List<String> ends = List.of(block.protects(), block.into());
    long usable =
        context.model().states().stream()
            .filter(
                state -> ends.contains(state.name()) && state.compartment() && !state.infected())
            .count();
    if (usable != ends.size()) {
      String message = "Name two different, single compartments that are not infected.";
      context.report(Diagnostic.error("bad-setting", message, block.span()));
    }
  }

  @Override
  public List<Code> codes() {
    return List.of(BAD_EFFICACY);
  }

  @Override
  public Command command() {
    return Command.SWEEP;
  }

  /** If the rates change with time or place, no one threshold keeps the disease out. */
  @Override
  public Support support() {
    return Support.basic("An immunisation block")
        .without(Feature.TIME_DEPENDENT_RATES, Feature.POSITION_DEPENDENT_RATES);
  }

  @Override
  public RunOutput run(Immunisation block, RunRequest request) {
    return new RunOutput(CriticalCoverage.of(block, request.analysis()));
  }

  @Override
  public Presentation present(Immunisation block, Model model, Dataset dataset) {
    return new CoveragePresentation(dataset);
  }
}
