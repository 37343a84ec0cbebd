package org.epifront.export;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.export.java.JavaExporter;
import org.epifront.export.latex.LatexExporter;
import org.epifront.export.matlab.MatlabExporter;
import org.epifront.export.python.PythonExporter;
import org.epifront.export.r.RExporter;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.CsvWriter;
import org.epifront.sbml.SbmlReader;
import org.epifront.sbml.SbmlWriter;
import org.epifront.simulation.ode.OdeRun;
import org.epifront.simulation.ode.OdeSolver;
import org.epifront.simulation.ode.Solution;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.simulation.wave.WaveResult;
import org.epifront.simulation.wave.WaveRunner;
import org.epifront.testing.Execution;
import org.epifront.testing.ExportedProgram;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every export of generated models, with one process for each target, and compares it with our
 * own run. {@code -Depifront.awkward=200} tries more models.
 */
class AwkwardModelsTest {
  /** Of a column's peak: the solvers' accuracy, with a margin. */
  private static final double TOLERANCE = 2e-6;

  /** Below this, a value is the rounding of terms that cancel. */
  private static final double ROUNDING = 1e-14;

  private static final double[] TIMES = {0, 1, 2.75, 4.5, 8};

  /** Beside s + i + r = 1, solutions run away from it. The start is off by its seed. */
  private static final String PROPORTIONS =
      """
      model Shares
      compartments s, i, r
      infected i
      s' = 0.1 - 0.1*s - 3*s*i + s*i + 0.6*r
      i' = 3*s*i - (0.1 + 1 + 0.2)*i + i*i
      r' = 0.2*i - (0.1 + 0.6)*r + r*i
      initial s = 1, i = 0.01
      simulation long { time 0 .. 400 every 50 }
      """;

  /** The words that choose a run, and the CSV that Epifront writes for it. */
  private record Run(Model model, List<String> words, String csv) {
    String file() {
      return model.name() + "_" + String.join("_", words) + ".csv";
    }
  }

  private static final List<Model> MODELS = new ArrayList<>();
  private static final List<Run> RUNS = new ArrayList<>();

  @TempDir Path folder = Path.of("");

  @BeforeAll
  static void runOurOwn() throws IOException {
    int count = Integer.getInteger("epifront.awkward", 8);
    int first = Integer.getInteger("epifront.seed", 0);
    IntStream.range(first, first + count)
        .forEach(seed -> MODELS.add(Models.parse(AwkwardModel.text(seed))));
    for (String name : List.of("integer-power", "label-with-space", "quote-labels")) {
      MODELS.add(Models.read(Repository.resource("faults/exports/" + name + ".epi")));
    }
    MODELS.add(Models.parse(PROPORTIONS));
    for (Model model : MODELS) {
      for (Experiment block : model.experiments()) {
        RUNS.add(new Run(model, List.of(block.name()), csv(model, block)));
      }
      if (!model.scenarios().isEmpty() && RUNS.size() % 3 == 0) {
        String csv = csv(model.with(model.scenarios().get(0)), model.experiments().get(0));
        RUNS.add(new Run(model, List.of("s", "other"), csv));
      }
    }
  }

  @Test
  void pythonAgrees() throws Exception {
    String line =
        "sys.argv = ['', '%2$s']\ntry: runpy.run_path('%1$s.py', run_name='__main__')\nexcept Exception: traceback.print_exc()\n";
    runAll(new PythonExporter(), "import runpy, sys, traceback\n", line, ExportedProgram.PYTHON);
  }

  @Test
  @EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
  void rAgrees() throws Exception {
    String line = "try(local({ source('%s.R', local = TRUE); main(c('%s')) }))\n";
    runAll(new RExporter(), "", line, "Rscript");
  }

  @Test
  @EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
  void octaveAgrees() throws Exception {
    String line = "try, %s('%s'); catch fault, fdisp(stderr, fault.message); end\n";
    runAll(new MatlabExporter(), "", line, "octave-cli", "--norc", "--no-history");
  }

  @Test
  void javaAgrees() throws Exception {
    for (Model model : MODELS) {
      new ExportFolder(folder).write(new JavaExporter().export(model), true);
    }
    ExportedProgram.of("java", folder, "");
    URL[] classes = {folder.resolve("classes").toUri().toURL()};
    try (var loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      assertAll(RUNS.stream().map(run -> about(run.model, () -> compare(run, java(loader, run)))));
    }
  }

  @Test
  void sbmlComesBackTheSame() {
    assertAll(MODELS.stream().map(model -> about(model, () -> roundTrip(model))));
  }

  @Test
  @EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
  void latexCompiles() throws Exception {
    StringBuilder all = new StringBuilder();
    for (Model model : MODELS) {
      String text = new LatexExporter().export(model).values().iterator().next();
      int from = all.isEmpty() ? 0 : text.indexOf("\\title");
      String part = text.substring(from, text.indexOf("\\end{document}"));
      all.append(
          from == 0 ? part : part.replace("\\begin{document}", "").replace("\\title", "\\section"));
    }
    Files.writeString(folder.resolve("all.tex"), all + "\\end{document}\n");
    Execution.of(Execution.program(folder, "pdflatex", "-interaction=nonstopmode", "all.tex"))
        .expect(0)
        .prints("Output written");
  }

  /** The line of the driver takes the name of a model, and its arguments. */
  private void runAll(Exporter exporter, String head, String line, String... interpreter)
      throws Exception {
    for (Model model : MODELS) {
      new ExportFolder(folder).write(exporter.export(model), false);
    }
    String lines =
        RUNS.stream()
            .map(run -> line.formatted(run.model.name(), String.join("', '", run.words)))
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("driver.txt"), head + lines);
    Object[] command = Stream.concat(Stream.of(interpreter), Stream.of("driver.txt")).toArray();
    Execution execution = Execution.of(Execution.program(folder, command)).expect(0);
    assertAll(
        execution.err(),
        RUNS.stream()
            .map(
                run ->
                    about(
                        run.model,
                        () -> compare(run, Files.readString(folder.resolve(run.file()))))));
  }

  private static String java(ClassLoader loader, Run run) throws ReflectiveOperationException {
    var out = new StringWriter();
    loader
        .loadClass("models." + run.model.name().toLowerCase(Locale.ROOT) + ".Main")
        .getMethod("run", List.class, PrintWriter.class)
        .invoke(null, run.words, new PrintWriter(out));
    return out.toString();
  }

  /** SBML starts at time 0. */
  private static void roundTrip(Model model) {
    String xml = SbmlWriter.write(model).xml();
    String text = SbmlReader.read(xml.getBytes(StandardCharsets.UTF_8)).text();
    Model back = Models.parse(text);
    assertEquals(
        model.stateNames().stream().map(name -> name.replace('\t', ' ')).toList(),
        back.stateNames());
    List<String> columns = new ArrayList<>(model.stateNames());
    model.lets().forEach(let -> columns.add(let.name()));
    Solution before = solve(model, columns);
    Solution after = solve(back, columns.stream().map(name -> name.replace('\t', ' ')).toList());
    for (int i = 0; i < columns.size(); i++) {
      assertClose(values(before, i), values(after, i), columns.get(i));
    }
  }

  private static double[] values(Solution run, int column) {
    return IntStream.range(0, TIMES.length).mapToDouble(row -> run.value(column, row)).toArray();
  }

  private static Solution solve(Model model, List<String> columns) {
    return OdeSolver.builder(model)
        .observe(columns.stream().map(Exprs::name).toList())
        .singleRun()
        .build()
        .solve(new double[0], 0, TIMES, Progress.NONE);
  }

  private static Executable about(Model model, Executable check) {
    return () -> assertAll(model.name(), check);
  }

  private static void compare(Run run, String csv) {
    List<String> ours = run.csv.lines().toList();
    List<String> theirs = csv.lines().toList();
    assertEquals(ours.get(0), theirs.get(0));
    assertEquals(ours.size(), theirs.size());
    for (int i = 0; i < ours.get(1).split(",", -1).length; i++) {
      assertClose(column(ours, i), column(theirs, i), run.words + ", column " + i);
    }
  }

  private static double[] column(List<String> lines, int index) {
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  private static void assertClose(double[] expected, double[] actual, String place) {
    double peak = Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    assertArrayEquals(expected, actual, TOLERANCE * peak + ROUNDING, place);
  }

  private static String csv(Model model, Experiment block) throws IOException {
    var out = new StringWriter();
    if (block instanceof Wave wave) {
      try (WaveResult result = WaveRunner.run(model, wave, Progress.NONE)) {
        result.writeCsv(out, Progress.NONE);
      }
      return out.toString();
    }
    Trajectory run = OdeRun.run(model, (Simulation) block, Progress.NONE);
    CsvWriter csv = new CsvWriter(out).text("t");
    csv.header(run.columns().stream().map(column -> column.name()).toList());
    for (int row = 0; row < run.times().size(); row++) {
      csv.numbers(run.times().get(row));
      for (var column : run.columns()) {
        csv.numbers(column.value(row));
      }
      csv.endRow();
    }
    return out.toString();
  }
}
