package org.epifront.workflow.internal.kind.fit;

import static org.epifront.model.block.SettingShape.BOUNDS;
import static org.epifront.model.block.SettingShape.OBSERVATION;
import static org.epifront.model.block.SettingShape.VALUES;
import static org.epifront.model.block.SettingShape.WORD;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.data.FitData;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.BlockSyntax;
import org.epifront.model.block.CommonSettings;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Fit;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** The text of a fit. Its data are read when it is checked or run. */
abstract class FitSyntax implements BlockSyntax<Fit> {
  private static final List<SettingSyntax> GENETIC_SETTINGS =
      List.of(
          ofGenetic("population 100", "The size of a generation"),
          ofGenetic("generations 100", "The number of generations"),
          ofGenetic("crossover 0.5", "The crossover rate"),
          ofGenetic("mutation 0.05, 0.1", "The mutation rates to try"),
          ofGenetic("repeats 7", "The runs for each mutation rate"));

  private enum Method {
    DEFAULT,
    GENETIC
  }

  @Override
  public String keyword() {
    return "fit";
  }

  @Override
  public Class<Fit> type() {
    return Fit.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp(
        "fit cases { … }",
        "Estimates parameters from data.",
        """
        fit ${1:cases} {
          data "${2:cases.csv}"
          observe ${3:I} = "${4:column}"
          estimate ${5:β} in ${6:0} .. ${7:1}
        }""");
  }

  @Override
  public List<SettingSyntax> settings() {
    List<SettingSyntax> main =
        List.of(
            CommonSettings.DATA,
            SettingSyntax.of(
                    OBSERVATION, "observe I = \"cases\"", "Compares an expression with a column.")
                .template("observe ${1:I} = \"${2:column}\"")
                .required()
                .repeatable(),
            SettingSyntax.of(
                    BOUNDS,
                    "estimate β in 0 .. 1",
                    "A parameter or an initial value to estimate, with its bounds.")
                .template("estimate ${1:β} in ${2:0} .. ${3:1}")
                .required()
                .repeatable(),
            SettingSyntax.of(
                    WORD,
                    "loss poisson",
                    "What is minimised: squares, relative, poisson or negative_binomial.")
                .offering(Fit.Loss.values()),
            CommonSettings.method(Method.values()),
            CommonSettings.SEED);
    return Stream.of(main, CommonSettings.DATA_OPTIONS, GENETIC_SETTINGS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<Fit> read(BlockReader block) {
    List<Fit.Observation> observations = block.observations("observe");
    List<Bounds> estimates = block.bounds("estimate");
    Fit.Loss loss = block.choice("loss", Fit.Loss.class).orElse(Fit.Loss.SQUARES);
    Fit.Genetic genetic = genetic(block);
    long seed = block.seed();
    return block
        .data()
        .map(
            data ->
                new Fit(
                    block.name(),
                    data,
                    observations,
                    estimates,
                    loss,
                    genetic,
                    seed,
                    block.span()));
  }

  @Override
  public Optional<LocalDate> origin(Model model, Fit fit) {
    try {
      return Optional.ofNullable(FitData.read(model, fit, Progress.NONE).origin())
          .map(LocalDateTime::toLocalDate);
    } catch (ModelException e) {
      // The checks report what is wrong with a fit's data.
      return Optional.empty();
    }
  }

  private static SettingSyntax ofGenetic(String example, String meaning) {
    return SettingSyntax.of(VALUES, example, meaning + ", for the genetic method.");
  }

  private static Fit.@Nullable Genetic genetic(BlockReader block) {
    // After a misspelt method, the genetic settings are no further error.
    Method unread = block.find("method").isPresent() ? Method.GENETIC : Method.DEFAULT;
    if (block.choice("method", Method.class).orElse(unread) == Method.DEFAULT) {
      for (SettingSyntax setting : GENETIC_SETTINGS) {
        Optional<Span> place = block.find(setting.keyword());
        if (place.isPresent()) {
          String message = "`" + setting.keyword() + "` needs `method genetic`.";
          block.report(Diagnostic.error("bad-setting", message, place.get()));
          break;
        }
      }
      return null;
    }
    Fit.Genetic usual = Fit.Genetic.DEFAULT;
    List<Double> mutations = block.numbers("mutation");
    return new Fit.Genetic(
        block.count("population", usual.population()),
        block.count("generations", usual.generations()),
        block.number("crossover").orElse(usual.crossover()),
        mutations.isEmpty() ? usual.mutations() : mutations,
        block.count("repeats", usual.repeats()));
  }
}
