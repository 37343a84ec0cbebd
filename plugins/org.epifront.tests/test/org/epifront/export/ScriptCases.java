package org.epifront.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.simulation.ode.OdeRun;
import org.epifront.simulation.ode.Series;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.simulation.wave.WaveResult;
import org.epifront.simulation.wave.WaveRunner;
import org.epifront.testing.Execution;
import org.epifront.testing.ExportedProgram;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every exported script must do, checked with its real interpreter against our own runs. */
abstract class ScriptCases {
  private static final String SIR =
      """
      compartments S, I, R
      infected I
      parameter β = 0.0005
      parameter γ = 1/days
      parameter days = 8
      flow -> S : 10
      flow I -> R : γ*I
      flow S, I, R -> : 0.01 per capita
      initial S = 990, I = 10
      """;

  @TempDir Path folder = Path.of("");

  abstract Exporter exporter();

  /** The command that loads a script, and prints STATES, initial() and rhs(0, initial()). */
  abstract List<String> inspect(String file);

  @Test
  void offersTheModelAndDoesNothingElse() throws Exception {
    String file = write(Models.example("mers"));
    Execution inspection =
        Execution.of(Execution.program(folder, inspect(file).toArray())).expect(0);
    List<String> words = List.of(inspection.out().strip().split("\\s+"));
    assertEquals(List.of("S", "I", "Q", "R"), words.subList(0, 4));
    assertArrayEquals(
        new double[] {99990, 10, 0, 0, -19.898, 10.898, 4, 2},
        words.stream().skip(4).mapToDouble(Double::parseDouble).toArray(),
        1e-9);
    try (Stream<Path> files = Files.list(folder)) {
      assertTrue(files.noneMatch(f -> f.toString().endsWith(".csv")));
    }
  }

  @Test
  void solvesAStiffModelAndItsScenario() throws Exception {
    Model model = Models.example("covid-reinfection");
    compare(model);
    String file = write(model);
    run(file, "as_printed");
    Model changed = model.with(model.scenarios().get(0));
    compare(changed, changed.experiments().get(0), file, "outbreak_as_printed");
  }

  /** The infected fall to 1e-21 between outbreaks. */
  @Test
  void followsDeepTroughs() throws Exception {
    Model model = Models.example("fox-rabies");
    String file = write(model);
    run(file);
    compare(model, model.experiment("outbreak").orElseThrow(), file, "outbreak");
  }

  @Test
  void stopsAtPulsesAndSchedules() throws Exception {
    compare(
        Models.parse(
            SIR
                + """
                parameter contact = steps(t, 0: 1, 20: 0.2, 20.01: 9, 20.5: 1)
                parameter season = interpolate(mod(t, 50), 0: 1, 25: 1.5, 50: 1)
                let force = β*contact*season*I
                flow S -> I : force*S
                flow S -> R : if(mod(t, 40) < 0.002 or abs(t - 33.3333) < 0.001, 200, 0)*S
                simulation s { time 0 .. 100.5 every 0.7 }
                """));
  }

  @Test
  void firesEvents() throws Exception {
    compare(
        Models.parse(
            SIR
                + """
                flow S -> I : β*S*I
                event lock when I > 100 and t < 150 { β = 0.0001, days = 6 }
                event open when I < 20 { β = 0.0006 }
                event first when R >= 0 once at_start { I = I + 5 }
                event pulse at 0.3 every 30 { S = 0.8*S, R = R + 0.2*S }
                let recovery = γ*I
                simulation s { time 0 .. 200 every 0.1 }
                """));
  }

  @Test
  void anEventSetsTheTimeOfAnother() throws Exception {
    compare(
        Models.parse(
            SIR
                + """
                flow S -> I : β*S*I
                parameter since = 1000
                event alarm when I > 50 once { β = 0.0001, since = t }
                event lift at since + 14 { β = 0.0005 }
                simulation s { time 0 .. 50 every 1 }
                """));
  }

  @Test
  void leavesOutAScenarioThatMustFollowAnEvent() {
    Model model =
        Models.parse(
            SIR + "flow S -> I : β*S*I event e at 5 { days = 4 } scenario quick { γ = 2*γ }");
    assertTrue(exporter().notes(model).toString().contains("--scenario quick"));
  }

  @Test
  void keepsHostileNamesAndTitlesHarmless() throws Exception {
    Model model =
        Models.parse(
            """
            model numpy "coding: rot13 \\"\\"\\" ''' \\\\ %{ */ \\n raise SystemExit(3) @STATES@ \b stop()"
            index age = young, old index town = a, b
            compartments I[age, town], T, lambda, λ, np, y, p, end, exp_, dT, 感染, Record
            parameter class = 0.1 "it's \\"quoted\\" \\n error('x') ..."
            parameter gamma = 0.2 parameter γ = 0.3 parameter gamma_ = 0.4 parameter pi = 3
            parameter function = 2 parameter first = 1 parameter _x = 1 parameter values = 1
            let at = T + y let rates = 2*at let if_else = if(T > 1, 1, 2)
            flow I -> : class per capita
            flow T -> lambda : gamma*T/pi  flow lambda -> λ : γ*lambda  flow λ -> np : gamma_*λ
            flow np -> y : np^function/9  flow y -> p : y*first*_x  flow p -> end : values*p/if_else
            flow end -> exp_ : end  flow exp_ -> dT : exp_  flow dT -> 感染 : dT  flow 感染 -> Record : 感染
            initial I = 3, T = 2*sum(I)
            simulation s { time 0 .. 9 every 1 }
            """);
    compare(model);
    assertTrue(exporter().export(model).values().iterator().next().contains("Renamed"));
  }

  @Test
  void agreesOnEveryOperator() throws Exception {
    StringBuilder text =
        new StringBuilder("variables v v' = 1 initial v = -0.93 parameter z = 0\n");
    for (Op op : FunctionTable.functions()) {
      boolean positive = Double.isNaN(op.apply(-0.93, 1, 0));
      String arguments = op.arity() == 2 ? "v, -0.4" : positive ? "v + 1" : "v";
      text.append("let f" + op.symbol() + " = " + op.symbol() + "(" + arguments + ")\n");
    }
    text.append(
        """
        let a = -v^2 + 2^-v - 2^3^0.5 + (-v)^2 - (v - (1 - v))/(2/(3*v)) - -v*pi
        let b = 2*mod(3*v, 2)^2 - mod(-v, 0.3)
        let c = if(not (v > 0 and v <= 0.5) or v == 7, 1, 2) + if(v != 3, 1, 0)
        let d = if(z > 0, 1/z, 5) + if(t > 0, 1/t, 0) + steps(t, 0: v, 1: 2*v)
        simulation s { time 0 .. 1.75 every 0.25 }
        """);
    compare(Models.parse(text.toString()));
  }

  @Test
  void solvesManyStrata() throws Exception {
    compare(
        Models.parse(
            """
    index age = 1 .. 40
    compartments S[age], I[age] infected I parameter β = 0.0001
    flow S -> I : β*S*sum(I)  flow I -> : I/7  flow S[age] -> S[age + 1] : 0.01 per capita
    initial S = 100, I[1] = 1
    simulation s { time 0 .. 20 every 5 }
    """));
  }

  @Test
  void runsWaves() throws Exception {
    compare(
        Models.parse(
            SIR
                + """
                flow S -> I : β*(1 + 0.2*sin(t))*S*I
                parameter D = 1
                diffusion S = D*if(x > 11.1, 0.2, 1)
                diffusion I = D*(1 + x/40)
                event pulse at 2.513 every 4 { S = S*(1 - x/100), D = 0.8*D }
                wave line {
                  space x = 0 .. 20 step 0.5
                  time 0 .. 10 step 0.05 every 3
                  start endemic where x <= 5
                  start S = 500, I = exp(-(x - 15)^2) where x > 13
                  start disease_free
                }
                wave plane {
                  space x = 0 .. 12 step 0.5
                  space y = -4 .. 4 step 1
                  boundary y periodic
                  boundary left dirichlet I = 5 + y
                  time 0 .. 4 step 0.02 every 2
                  start initial with R = x where x^2 + (y - 3)^2 < 9
                  start disease_free
                }
                wave ring {
                  space x = 0 .. 20 step 0.5
                  boundary periodic
                  time 0 .. 2 step 0.05 every 1
                  start endemic where x <= 5
                }
                """));
  }

  @Test
  void startsFromEquilibriaThatVaryInSpace() throws Exception {
    compare(
        Models.parse(
            SIR
                + """
                flow S -> I : β*S*I
                flow S -> R : if(x > 8 and x < 12, 0.1, 0)*S
                diffusion I = 1
                wave w {
                  space x = 0 .. 20 step 0.5
                  time 0 .. 10 step 0.05 every 5
                  start endemic where x <= 5
                  start disease_free
                }
                """));
  }

  @ParameterizedTest
  @MethodSource("org.epifront.testing.Repository#examples")
  @EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
  void solvesTheSimulationsOfAnExample(Path example) throws Exception {
    Model model = Models.read(example);
    String file = write(model);
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Simulation) {
        run(file, experiment.name());
        compare(model, experiment, file, experiment.name());
      }
    }
  }

  @Test
  void solvesAnImplicitWaveByFtcsAndSaysSo() throws Exception {
    String wave =
        "flow S -> I : β*S*I diffusion I = 1 wave w { space x = 0 .. 20 step 0.5 time 0 .. 4 every 2 start endemic where x < 5 start disease_free %s }";
    Model model = Models.parse(SIR + wave.replace("%s", "method implicit"));
    assertTrue(exporter().notes(model).get(0).contains("FTCS"));
    String file = write(model);
    run(file);
    Model explicit = Models.parse(SIR + wave.replace("%s", ""));
    compare(explicit, explicit.experiments().get(0), file, "w");
  }

  @Test
  void saysWhatItLeavesOut() throws Exception {
    Model model =
        Models.parse(
            SIR
                + "scenario seeded { I = 50 } stochastic chance { time 0 .. 9 } flow S -> I : β*S*I");
    String file = write(model);
    assertEquals(2, exporter().notes(model).size());
    String text = Files.readString(folder.resolve(file));
    assertTrue(text.contains("seeded") && text.contains("chance"), text);
    run(file).prints("no simulation");
  }

  private void compare(Model model) throws Exception {
    String file = write(model);
    run(file);
    for (Experiment experiment : model.experiments()) {
      compare(model, experiment, file, experiment.name());
    }
  }

  private void compare(Model model, Experiment experiment, String file, String run)
      throws IOException {
    String stem = file.substring(0, file.lastIndexOf('.'));
    List<String> theirs = Files.readAllLines(folder.resolve(stem + "_" + run + ".csv"));
    List<String> ours = ours(model, experiment).lines().toList();
    assertEquals(ours.get(0), theirs.get(0));
    assertEquals(ours.size(), theirs.size());
    double[][] expected = numbers(ours);
    double[][] actual = numbers(theirs);
    for (int column = 0; column < expected[0].length; column++) {
      double peak = 0;
      for (double[] row : expected) {
        peak = Math.max(peak, Math.abs(row[column]));
      }
      double tolerance = (experiment instanceof Wave ? 1e-11 : 1e-6) * peak;
      for (int row = 0; row < expected.length; row++) {
        String place = run + ", column " + column + " at t = " + expected[row][0];
        assertEquals(expected[row][column], actual[row][column], tolerance, place);
      }
    }
  }

  private static String ours(Model model, Experiment experiment) throws IOException {
    StringWriter out = new StringWriter();
    if (experiment instanceof Wave wave) {
      try (WaveResult result = WaveRunner.run(model, wave, Progress.NONE)) {
        result.writeCsv(out, Progress.NONE);
      }
      return out.toString();
    }
    Trajectory result = OdeRun.run(model, (Simulation) experiment, Progress.NONE);
    out.write("t");
    result.columns().stream()
        .map(Series::name)
        .forEach(name -> out.write("," + (name.contains(",") ? '"' + name + '"' : name)));
    for (int row = 0; row < result.times().size(); row++) {
      out.write("\n" + result.times().get(row));
      for (Series series : result.columns()) {
        out.write("," + series.value(row));
      }
    }
    return out.toString();
  }

  private static double[][] numbers(List<String> lines) {
    return lines.stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private String write(Model model) throws IOException {
    Map<String, String> files = exporter().export(model);
    new ExportFolder(folder).write(files, false);
    return files.keySet().iterator().next();
  }

  private Execution run(String file, String... arguments) throws Exception {
    String stem = file.substring(0, file.lastIndexOf('.'));
    return ExportedProgram.of(exporter().id(), folder, stem).execute(List.of(arguments));
  }
}
